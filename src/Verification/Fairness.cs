using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A student has justified envy when she prefers an acceptable school that holds someone of lower priority.</summary>
internal static class Fairness
{
    /// <summary>Whether the school of this pair holds someone below the pair's student. An unlisted student is above nobody.</summary>
    public static bool HoldsLower(Placement placement, int pair)
    {
        var school = placement.Market.Preferences.Items[pair];
        return placement.InSchool[school] > 0
            && placement.Market.PairPriority[pair] < placement.Priority(placement.LowestAt[school]);
    }

    public static void Check(Placement placement, List<Violation> found)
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

    /// <summary>Justified envy toward someone below her on the master list.</summary>
    public static void CheckMasterList(Placement placement, List<Violation> found)
    {
        var (market, master) = (placement.Market, placement.Market.SchoolLists.Master);

        // Going up the master list: at each school, the lowest priority among the students strictly below.
        var lowestBelow = Matching.Empty(market.SchoolCount);
        var (below, firstFound) = (market.StudentCount, found.Count);
        for (var position = market.StudentCount - 1; position >= 0; position--)
        {
            while (master.Rank(0, below - 1) > master.Rank(0, position))
            {
                var rival = master.Items[--below];
                var school = placement.SchoolOf[rival];
                if (
                    school != Matching.None
                    && (
                        lowestBelow[school] == Matching.None
                        || placement.Priority(rival) > placement.Priority(lowestBelow[school])
                    )
                )
                {
                    lowestBelow[school] = rival;
                }
            }
            var student = master.Items[position];
            for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
            {
                var school = market.Preferences.Items[pair];
                if (
                    lowestBelow[school] == Matching.None
                    || market.PairPriority[pair] >= placement.Priority(lowestBelow[school])
                )
                {
                    continue;
                }

                found.Add(placement.Witness(ViolationKind.MasterListEnvy, student, school, lowestBelow[school]));
                break;
            }
        }
        found.Reverse(firstFound, found.Count - firstFound);
    }
}
