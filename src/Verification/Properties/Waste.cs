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
        if (Obstacle.To(placement, student, school).Kind != ObstacleKind.None)
            return null;
        return NeedsHerOwnSeat(placement, student, school) ? ViolationKind.RegionalClaim : ViolationKind.Claim;
    }

    // Whether a region's capacity, or every ceiling, would be passed with her old seat still counted.
    private static bool NeedsHerOwnSeat(Placement placement, int student, int school)
    {
        var quotas = placement.Market.Quotas;
        foreach (var region in quotas.RegionsOf[school])
        {
            if (placement.InRegion[region] >= quotas.Regions[region].Capacity && quotas.Counts(region, student))
                return true;
        }
        return quotas.Ceilings.Length > 0 && !placement.Profile.FitsCeilingAfter(Matching.None, school);
    }
}
