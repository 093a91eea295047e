using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>In master-list order, each student takes her best school that leaves the constraints satisfiable.</summary>
internal sealed class SerialDictatorship()
    : Mechanism(
        new(
            "sd",
            "serial dictatorship",
            Handles:
            [
                ConstraintKinds.RegionalCaps | ConstraintKinds.NestedRegions | ConstraintKinds.OverlappingRegions,
                ConstraintKinds.SchoolMinimums,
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
    internal override int[] Assign(Market market, Trace? trace)
    {
        var (quotas, lists) = (market.Quotas, market.Preferences);
        var schoolOf = Matching.Empty(market.StudentCount);
        int[] room = [.. quotas.Capacity],
            unmet = [.. quotas.Minimum];
        var regionRoom = Array.ConvertAll(quotas.Regions, region => region.Capacity);
        for (var region = 0; region < regionRoom.Length; region++)
            CloseIfFull(region);

        var (studentsAfter, unmetSum) = (market.StudentCount, quotas.MinimumSum);
        foreach (var student in market.SchoolLists.Master.Items)
        {
            var open = --studentsAfter < unmetSum ? unmet : room;
            var (pair, end) = (lists.Start[student], lists.Start[student + 1]);
            while (pair < end && (open[lists.Items[pair]] == 0 || !market.IsAcceptable(pair)))
                pair++;
            if (pair == end)
                continue;
            var school = schoolOf[student] = lists.Items[pair];
            trace?.Grant([(student, school)]);
            room[school]--;
            if (unmet[school] > 0)
                (unmet[school], unmetSum) = (unmet[school] - 1, unmetSum - 1);
            foreach (var region in quotas.RegionsOf[school])
            {
                regionRoom[region]--;
                CloseIfFull(region);
            }
        }
        return schoolOf;

        void CloseIfFull(int region)
        {
            foreach (var school in regionRoom[region] == 0 ? quotas.Regions[region].Schools : [])
                room[school] = 0;
        }
    }
}
