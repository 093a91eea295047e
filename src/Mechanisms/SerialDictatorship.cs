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
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var (quotas, lists) = (market.Quotas, market.Preferences);
        var schoolOf = Matching.Empty(market.StudentCount);
        var headroom = new Headroom(quotas, cancellation);
        var loads = new int[market.SchoolCount];

        // The students to come, less the unmet minimums of the schools that are open or cannot close. Never negative.
        var spare = market.StudentCount - quotas.MinimumSum;
        foreach (var student in market.SchoolLists.Master.Items)
        {
            var (pair, end) = (lists.Start[student], lists.Start[student + 1]);
            while (pair < end && !(CanTake(lists.Items[pair]) && market.IsAcceptable(pair)))
                pair++;
            if (pair == end)
            {
                spare--;
                continue;
            }
            var school = lists.Items[pair];
            trace?.Grant([(student, school)]);
            schoolOf[student] = school;
            spare -= SparesUsed(school);
            loads[school]++;
            headroom.Add(school);
        }
        return schoolOf;

        bool CanTake(int school) => headroom.HasRoom(school) && SparesUsed(school) <= spare;

        // Opening a school commits its whole minimum, and a student who meets a minimum is already set aside.
        int SparesUsed(int school) =>
            loads[school] == 0 && quotas.MayClose[school] ? Math.Max(quotas.MinimumIfOpen[school], 1)
            : loads[school] < quotas.MinimumIfOpen[school] ? 0
            : 1;
    }
}
