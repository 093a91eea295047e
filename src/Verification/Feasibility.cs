using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching is feasible when every pair is acceptable and every capacity and minimum holds.</summary>
internal static class Feasibility
{
    public static void Check(Placement placement, List<Violation> found)
    {
        var (market, quotas) = (placement.Market, placement.Market.Quotas);
        for (var student = 0; student < market.StudentCount; student++)
        {
            if (placement.SchoolOf[student] != Matching.None && placement.Priority(student) == Market.NotListed)
                found.Add(placement.Witness(ViolationKind.Unacceptable, student, placement.SchoolOf[student]));
        }
        for (var school = 0; school < market.SchoolCount; school++)
        {
            var held = placement.InSchool[school];
            if (Breach(held, quotas.Minimum[school], quotas.Capacity[school]) is { } kind)
                found.Add(new Violation(kind, market, school: school, held: held));
        }
        for (var region = 0; region < quotas.Regions.Length; region++)
        {
            var held = placement.InRegion[region];
            if (Breach(held, quotas.Regions[region].Minimum, quotas.Regions[region].Capacity) is { } kind)
                found.Add(new Violation(kind, market, region: region, held: held));
        }
    }

    private static ViolationKind? Breach(int held, int minimum, int capacity) =>
        held > capacity ? ViolationKind.OverCapacity
        : held < minimum ? ViolationKind.UnderMinimum
        : null;
}
