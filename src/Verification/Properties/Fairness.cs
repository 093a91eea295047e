using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A student has justified envy when she prefers an acceptable school that holds someone of lower priority.</summary>
internal sealed class Fairness : MatchingProperty
{
    public override string Name => "fair";

    public override string Description =>
        "No student prefers an acceptable school that holds someone of lower priority.";

    public override Reads Reads => Reads.Priorities;

    public override Properties Flag => Properties.Fair;

    /// <summary>Whether the school of this pair holds someone below the pair's student. An unlisted student is above nobody.</summary>
    public static bool HoldsLower(Placement placement, int pair)
    {
        var school = placement.Market.Preferences.Items[pair];
        var lowest = placement.LowestAt[school];
        return lowest != Matching.None && placement.Market.PairPriority[pair] < placement.Priority(lowest);
    }

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
            {
                if (!HoldsLower(placement, pair))
                    continue;
                var school = placement.Market.Preferences.Items[pair];

                // Room for everyone after her at once, or a large list would be copied many times.
                found.EnsureCapacity(found.Count + placement.SchoolOf.Length - student);
                found.Add(placement.Witness(ViolationKind.Envy, student, school, placement.LowestAt[school]));
                break;
            }
        }
    }

    public override bool IsRefutedBy(Violation witness) => witness.Kind == ViolationKind.Envy;

    public override string Describe(Violation witness) =>
        $"{witness.Student} prefers {witness.School} and has higher priority there than {witness.Rival}";
}
