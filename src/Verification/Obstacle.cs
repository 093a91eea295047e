using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

internal enum ObstacleKind
{
    None,
    SchoolFull,

    /// <summary>The school is closed, and one student does not reach its minimum.</summary>
    Closed,
    RegionFull,

    /// <summary>Her own school, or a region that she would leave, would fall below its minimum.</summary>
    Minimum,
    Ceilings,
    Ratio,
}

/// <summary>The first quota that forbids moving one student, alone, to another school.</summary>
internal readonly record struct Obstacle(ObstacleKind Kind, int Region = Obstacle.NoRegion)
{
    public const int NoRegion = -1;

    // Most schools that a student prefers are full, so that test stands apart, where it is inlined.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Obstacle To(Placement placement, int student, int school) =>
        placement.InSchool[school] >= placement.Market.Quotas.Capacity[school]
            ? new(ObstacleKind.SchoolFull)
            : ToFreeSeat(placement, student, school);

    private static Obstacle ToFreeSeat(Placement placement, int student, int school)
    {
        var quotas = placement.Market.Quotas;
        var own = placement.SchoolOf[student];
        if (placement.InSchool[school] == 0 && quotas.MayClose[school] && quotas.MinimumIfOpen[school] > 1)
            return new(ObstacleKind.Closed);
        foreach (var region in quotas.RegionsOf[school])
        {
            if (placement.InRegion[region] >= quotas.Regions[region].Capacity && Crosses(quotas, region, student, own))
                return new(ObstacleKind.RegionFull, region);
        }
        if (own != Matching.None && ToLeaving(placement, student, school) is { } minimum)
            return minimum;
        if (quotas.Ceilings.Length > 0 && !placement.Profile.FitsCeilingAfter(own, school))
            return new(ObstacleKind.Ceilings);
        if (quotas.Ratio is { } ratio && !placement.Profile.KeepsRatioAfter(ratio, own, school))
            return new(ObstacleKind.Ratio);
        return new(ObstacleKind.None);
    }

    private static Obstacle? ToLeaving(Placement placement, int student, int school)
    {
        var quotas = placement.Market.Quotas;
        var own = placement.SchoolOf[student];
        var closesBehindHer = placement.InSchool[own] == 1 && quotas.MayClose[own];
        if (placement.InSchool[own] <= quotas.MinimumIfOpen[own] && !closesBehindHer)
            return new(ObstacleKind.Minimum);
        foreach (var region in quotas.RegionsOf[own])
        {
            if (
                placement.InRegion[region] <= quotas.Regions[region].Minimum
                && Crosses(quotas, region, student, school)
            )
            {
                return new(ObstacleKind.Minimum, region);
            }
        }
        return null;
    }

    // Whether a move changes the count of a region that holds one end of it: the region counts her, and the other end is outside.
    private static bool Crosses(Quotas quotas, int region, int student, int otherEnd) =>
        quotas.Counts(region, student) && (otherEnd == Matching.None || !quotas.IsIn(otherEnd, region));
}
