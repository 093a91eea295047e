using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Kamada and Kojima: the schools of a region fill their targets, then take turns up to its cap.</summary>
internal sealed class FlexibleDa()
    : Mechanism(
        new(
            "fda",
            "flexible deferred acceptance",
            Handles: [ConstraintKinds.RegionalCaps],
            Guarantees: Properties.Strategyproof | Properties.Fair | Properties.Nonwasteful,
            CanFail: Properties.StronglyNonwasteful,
            Reads.Priorities | Reads.SchoolOrder
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var quotas = market.Quotas;
        var choice = new TurnTaking(
            market,
            reserved: Array.ConvertAll(quotas.Target, target => Math.Max(target, 0)),
            poolOf: Array.ConvertAll(quotas.RegionsOf, regions => regions is [var region] ? region : TurnTaking.NoPool),
            limit: Array.ConvertAll(quotas.Regions, region => region.Capacity),
            reserveCounts: true
        );
        return DeferredAcceptance.Run(market, choice, trace);
    }

    private protected override string? Obstacle(Market market)
    {
        foreach (var region in market.Quotas.Regions.Where(region => region.HasCapacity))
        {
            var seats = region.Schools.Sum(school => (long)Math.Max(market.Quotas.Target[school], 0));
            if (seats > region.Capacity)
                return $"the targets in region {Words.Quote(region.Name)} add up to {Words.Number(seats)}, above its cap of {region.Capacity}.";
        }
        return null;
    }
}
