using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Makes a feasible matching strongly nonwasteful by granting claims until none is left. Each move helps someone, so it ends.</summary>
internal static class ClaimSettlement
{
    public static void Settle(Market market, int[] schoolOf)
    {
        // Only the counts and the students' own places are kept current, which is all that a claim depends on.
        var placement = new Placement(market, schoolOf);
        for (var moved = true; moved;)
        {
            moved = false;
            for (var student = 0; student < schoolOf.Length; student++)
            {
                var (pair, end) = placement.Preferred(student);
                while (pair < end && !(market.IsAcceptable(pair) && Waste.ClaimKind(placement, student, market.Preferences.Items[pair]) is not null))
                    pair++;
                if (pair == end)
                    continue;
                Count(placement, schoolOf[student], -1);
                (schoolOf[student], placement.PairOf[student], moved) = (market.Preferences.Items[pair], pair, true);
                Count(placement, schoolOf[student], 1);
            }
        }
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
