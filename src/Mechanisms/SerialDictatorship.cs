using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// In master-list order, each student takes her best school that leaves the constraints satisfiable.
/// With schools that may close it is after Monte and Tumennasan (2013).
/// </summary>
internal sealed class SerialDictatorship()
    : Mechanism(
        new(
            "sd",
            "serial dictatorship",
            Handles:
            [
                ConstraintKinds.AnyRegionalCaps | ConstraintKinds.Ceilings,
                ConstraintKinds.SchoolMinimums | ConstraintKinds.ClosableSchools,
            ],
            Guarantees: Properties.Strategyproof
                | Properties.StronglyNonwasteful
                | Properties.MasterListFair
                | Properties.ParetoEfficient,
            CanFail: Properties.Fair,
            Reads.MasterList
        )
    )
{
    private const int NoRoom = int.MaxValue;

    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var quotas = market.Quotas;
        var schoolOf = Matching.Empty(market.StudentCount);
        var headroom = new Headroom(quotas, cancellation);
        var loads = new int[market.SchoolCount];

        // The students to come, less the unmet minimums of the schools that are open or cannot close. Never negative.
        var spare = (int)(market.StudentCount - quotas.MinimumSum);

        // For each school, by how much one more student there lowers that.
        var cost = new int[market.SchoolCount];
        for (var school = 0; school < cost.Length; school++)
            cost[school] = CostOf(school);
        foreach (var student in market.SchoolLists.Master.Items)
        {
            var school = BestAffordable(market, student, cost, spare);
            if (school == Matching.None)
            {
                spare--;
                continue;
            }
            trace?.Grant([(student, school)]);
            schoolOf[student] = school;
            spare -= cost[school];
            loads[school]++;
            foreach (var shut in headroom.Add(school))
                cost[shut] = NoRoom;
            cost[school] = CostOf(school);
        }
        return schoolOf;

        // Opening a school commits its whole minimum, and a student who meets a minimum is already set aside.
        int CostOf(int school) =>
            !headroom.HasRoom(school) ? NoRoom
            : loads[school] == 0 && quotas.MayClose[school] ? Math.Max(quotas.MinimumIfOpen[school], 1)
            : loads[school] < quotas.MinimumIfOpen[school] ? 0
            : 1;
    }

    private static int BestAffordable(Market market, int student, int[] cost, int spare)
    {
        var schools = market.Preferences.Items.AsSpan(0, market.Preferences.Start[student + 1]);
        for (var pair = market.Preferences.Start[student]; pair < schools.Length; pair++)
        {
            // Late in a run nearly every school is too dear, so this inner loop is most of the time.
            while (pair < schools.Length && cost[schools[pair]] > spare)
                pair++;
            if (pair < schools.Length && market.IsAcceptable(pair))
                return schools[pair];
        }
        return Matching.None;
    }
}
