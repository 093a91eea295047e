using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Deferred acceptance under capacities lowered in advance, so that any outcome meets the constraints.</summary>
internal sealed class ArtificialCapsDa()
    : Mechanism(
        new(
            "acda",
            "artificial-cap deferred acceptance",
            Handles: [ConstraintKinds.RegionalCaps, ConstraintKinds.SchoolMinimums, ConstraintKinds.Ratio],
            Guarantees: Properties.Strategyproof | Properties.Fair,
            CanFail: Properties.Nonwasteful,
            Reads.Priorities | Reads.SchoolOrder
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation) =>
        StudentProposingDa.Under(market, UsesTargets(market.Quotas) ? Targets(market.Quotas) : Dealt(market), trace);

    private protected override string? Obstacle(Market market)
    {
        var quotas = market.Quotas;
        if (!UsesTargets(quotas))
            return null;
        var caps = Targets(quotas);
        foreach (var region in quotas.Regions.Where(region => region.HasCapacity))
        {
            var seats = region.Schools.Sum(school => (long)caps[school]);
            if (seats > region.Capacity)
                return $"the targets in region {Words.Quote(region.Name)} allow {Words.Count(seats, "student")}, above its cap of {region.Capacity} (a school without a target keeps its capacity).";
        }
        var total = caps.Sum(seats => (long)seats);
        for (var school = 0; school < caps.Length; school++)
        {
            // The school gets fewest when every other school fills first.
            var sure = Math.Clamp(market.StudentCount - (total - caps[school]), 0, caps[school]);
            if (sure < quotas.Minimum[school])
                return $"the targets could leave school {Words.Quote(market.SchoolNames[school])} with {Words.Count(sure, "student")}, below its minimum of {quotas.Minimum[school]}.";
        }
        return null;
    }

    private static bool UsesTargets(Quotas quotas) => quotas.HasTargets && quotas.Ratio is null;

    private static int[] Targets(Quotas quotas) =>
        [.. quotas.Target.Select((target, school) => target == Quotas.NoTarget ? quotas.Capacity[school] : target)];

    private static int[] Dealt(Market market)
    {
        var quotas = market.Quotas;
        int[] caps = [.. quotas.Capacity];
        if (quotas.HasMinimums || quotas.Ratio is not null)
            Deal(quotas, [.. Enumerable.Range(0, caps.Length)], market.StudentCount - quotas.MinimumSum, caps);
        foreach (var region in quotas.Regions)
        {
            if (region.HasCapacity)
                Deal(quotas, region.Schools, region.Capacity, caps);
        }
        return caps;
    }

    // Deals seats on top of the minimums: whole laps at once, then one each in the market's order.
    private static void Deal(Quotas quotas, int[] schools, long seats, int[] caps)
    {
        Span<int> open = [.. schools];
        open.Sort();
        foreach (var school in open)
            caps[school] = quotas.Minimum[school];
        while (seats > 0 && !open.IsEmpty)
        {
            var laps = Math.Max(1, seats / open.Length);
            var stillOpen = 0;
            foreach (var school in open)
            {
                var given = (int)Math.Min(Math.Min(laps, seats), quotas.Capacity[school] - caps[school]);
                caps[school] += given;
                seats -= given;
                if (caps[school] < quotas.Capacity[school])
                    open[stillOpen++] = school;
            }
            open = open[..stillOpen];
        }
    }
}
