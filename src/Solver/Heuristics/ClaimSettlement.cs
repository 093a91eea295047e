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
                if (
                    first[school] is not var (student, pair)
                    || pair >= placement.Preferred(student).End
                    || Waste.ClaimKind(placement, student, school) is null
                )
                {
                    continue;
                }

                Count(placement, schoolOf[student], -1);
                (schoolOf[student], placement.PairOf[student]) = (school, pair);
                Count(placement, school, 1);
            }
        }
    }

    private static bool FindFirstClaimants(Placement placement, (int Student, int Pair)?[] first)
    {
        var (market, any) = (placement.Market, false);
        Array.Clear(first);
        for (var student = 0; student < market.StudentCount; student++)
        {
            for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
            {
                var school = market.Preferences.Items[pair];
                var toBeat = first[school] is var (_, held) ? market.PairPriority[held] : Market.NotListed;
                if (market.PairPriority[pair] < toBeat && Waste.ClaimKind(placement, student, school) is not null)
                    (first[school], any) = ((student, pair), true);
            }
        }
        return any;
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
