using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class MasterListFairness : MatchingProperty
{
    public override string Name => "master-list-fair";

    public override string InWords => "master-list fair";

    public override string Description => "No student has justified envy toward someone below her on the master list.";

    public override Reads Reads => Reads.Priorities | Reads.MasterList;

    public override Properties Flag => Properties.MasterListFair;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var market = placement.Market;
        var master = market.SchoolLists.Master;
        var firstFound = found.Count;

        // Going up the master list: at each school, the lowest priority among the students strictly below.
        var lowestBelow = Matching.Empty(market.SchoolCount);
        var below = market.StudentCount;
        for (var position = market.StudentCount - 1; position >= 0; position--)
        {
            while (master.Rank(0, below - 1) > master.Rank(0, position))
            {
                below--;
                Note(placement, master.Items[below], lowestBelow);
            }
            if (EnvyOf(placement, master.Items[position], lowestBelow) is { } envy)
                found.Add(envy);
        }
        found.Reverse(firstFound, found.Count - firstFound);
    }

    public override bool IsRefutedBy(Violation witness) => witness.Kind == ViolationKind.MasterListEnvy;

    public override string Describe(Violation witness) =>
        $"{witness.Student} prefers {witness.School} and has higher priority there than {witness.Rival}, "
        + "who is below her on the master list";

    private static void Note(Placement placement, int rival, int[] lowestBelow)
    {
        var school = placement.SchoolOf[rival];
        if (school == Matching.None || placement.IsFixed(rival))
            return;
        var lowest = lowestBelow[school];
        if (lowest == Matching.None || placement.Priority(rival) > placement.Priority(lowest))
            lowestBelow[school] = rival;
    }

    private static Violation? EnvyOf(Placement placement, int student, int[] lowestBelow)
    {
        var market = placement.Market;
        for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
        {
            var school = market.Preferences.Items[pair];
            var rival = lowestBelow[school];
            if (rival != Matching.None && market.PairPriority[pair] < placement.Priority(rival))
                return placement.Witness(ViolationKind.MasterListEnvy, student, school, rival);
        }
        return null;
    }
}
