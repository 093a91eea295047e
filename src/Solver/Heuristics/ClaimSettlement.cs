using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Makes a feasible matching strongly nonwasteful by granting claims until none is left. Each move helps someone, so
/// it ends. A seat goes to the claimant of highest priority, which makes the fewest others envious.
/// </summary>
internal static class ClaimSettlement
{
    public static void Settle(Market market, int[] schoolOf)
    {
        // Only the counts and the students' own places are kept current, which is all that a claim depends on.
        var placement = new Placement(market, schoolOf);
        var first = new (int Student, int Pair)?[market.SchoolCount];
        while (FindFirstClaimants(placement, first))
        {
            for (var school = 0; school < first.Length; school++)
            {
                if (first[school] is var (student, pair))
                    Grant(placement, student, pair);
            }
        }
    }

    // An earlier grant of the same round may have ended her claim.
    private static void Grant(Placement placement, int student, int pair)
    {
        var school = placement.Market.Preferences.Items[pair];
        if (pair >= placement.Preferred(student).End || Waste.ClaimKind(placement, student, school) is null)
            return;
        Count(placement, placement.SchoolOf[student], -1);
        placement.SchoolOf[student] = school;
        placement.PairOf[student] = pair;
        Count(placement, school, 1);
    }

    private static bool FindFirstClaimants(Placement placement, (int Student, int Pair)?[] first)
    {
        var market = placement.Market;
        Array.Clear(first);
        for (var student = 0; student < market.StudentCount; student++)
        {
            for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
            {
                var school = market.Preferences.Items[pair];
                var toBeat = first[school] is var (_, held) ? market.PairPriority[held] : Market.NotListed;
                if (market.PairPriority[pair] < toBeat && Waste.ClaimKind(placement, student, school) is not null)
                    first[school] = (student, pair);
            }
        }
        return Array.Exists(first, claimant => claimant is not null);
    }

    private static void Count(Placement placement, int school, int change)
    {
        if (school == Matching.None)
            return;
        placement.InSchool[school] += change;
        foreach (var region in placement.Market.Quotas.RegionsOf[school])
            placement.InRegion[region] += change;
    }
}
