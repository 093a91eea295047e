using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A student claims a seat when she prefers an acceptable school and moving her there alone breaks no quota.</summary>
internal static class Waste
{
    /// <summary>Claims always; regional claims, which only strong nonwastefulness forbids, if <paramref name="strong"/>.</summary>
    public static void Check(Placement placement, bool strong, List<Violation> found)
    {
        var market = placement.Market;
        for (var student = 0; student < market.StudentCount; student++)
        {
            var (seekClaim, seekRegionalClaim) = (true, strong);
            for (var (pair, end) = placement.Preferred(student); pair < end && (seekClaim || seekRegionalClaim); pair++)
            {
                var school = market.Preferences.Items[pair];
                if (!market.IsAcceptable(pair) || ClaimKind(placement, student, school) is not { } kind)
                    continue;
                ref var seeking = ref kind == ViolationKind.Claim ? ref seekClaim : ref seekRegionalClaim;
                if (seeking)
                    found.Add(placement.Witness(kind, student, school));
                seeking = false;
            }
        }
    }

    /// <summary>The claim she has on a school that she prefers, or null if a quota forbids the move.</summary>
    public static ViolationKind? ClaimKind(Placement placement, int student, int school)
    {
        var (quotas, own) = (placement.Market.Quotas, placement.SchoolOf[student]);
        if (placement.InSchool[school] >= quotas.Capacity[school] || MinimumHolds(placement, own, school))
            return null;
        var kind = ViolationKind.Claim;
        foreach (var region in quotas.RegionsOf[school])
        {
            if (placement.InRegion[region] < quotas.Regions[region].Capacity)
                continue;
            if (own == Matching.None || !quotas.IsIn(own, region))
                return null;
            kind = ViolationKind.RegionalClaim;
        }
        return kind;
    }

    // Whether leaving would take her school, or a region she would leave, below its minimum.
    private static bool MinimumHolds(Placement placement, int own, int school)
    {
        var quotas = placement.Market.Quotas;
        if (own == Matching.None)
            return false;
        foreach (var region in quotas.RegionsOf[own])
        {
            if (placement.InRegion[region] <= quotas.Regions[region].Minimum && !quotas.IsIn(school, region))
                return true;
        }
        return placement.InSchool[own] <= quotas.Minimum[own];
    }
}
