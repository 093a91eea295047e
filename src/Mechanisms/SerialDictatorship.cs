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
        var (start, schools) = (market.Preferences.Start, market.Preferences.Items);
        var schoolOf = Matching.Empty(market.StudentCount);
        var headroom = new Headroom(quotas, cancellation);
        var loads = new int[market.SchoolCount];

        // The students to come, less the unmet minimums of the schools that are open or cannot close. Never negative.
        var spare = (int)(market.StudentCount - quotas.MinimumSum);

        // For each school, by how much one more student there lowers that.
        var cost = new int[market.SchoolCount];
        for (var school = 0; school < cost.Length; school++)
            cost[school] = headroom.HasRoom(school) ? CostOf(quotas, school, load: 0) : NoRoom;
        foreach (var student in market.SchoolLists.Master.Items)
        {
            var (pair, end) = (start[student], start[student + 1]);
            while (pair < end && (cost[schools[pair]] > spare || !market.IsAcceptable(pair)))
                pair++;
            if (pair == end)
            {
                spare--;
                continue;
            }
            var school = schools[pair];
            trace?.Grant([(student, school)]);
            schoolOf[student] = school;
            spare -= cost[school];
            loads[school]++;
            foreach (var shut in headroom.Add(school))
                cost[shut] = NoRoom;
            cost[school] = headroom.HasRoom(school) ? CostOf(quotas, school, loads[school]) : NoRoom;
        }
        return schoolOf;
    }

    // Opening a school commits its whole minimum, and a student who meets a minimum is already set aside.
    private static int CostOf(Quotas quotas, int school, int load) =>
        load == 0 && quotas.MayClose[school] ? Math.Max(quotas.MinimumIfOpen[school], 1)
        : load < quotas.MinimumIfOpen[school] ? 0
        : 1;
}
