using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Goto et al. (2016): all applications stand in one list, and each is kept if the quotas can still be met.</summary>
internal sealed class PriorityListDa()
    : Mechanism(
        new(
            "plda",
            "priority-list deferred acceptance",
            Handles:
            [
                ConstraintKinds.RegionalCaps | ConstraintKinds.NestedRegions | ConstraintKinds.Minimums,
                ConstraintKinds.Ceilings,
            ],
            Guarantees: Properties.Strategyproof | Properties.Fair,
            CanFail: Properties.StronglyNonwasteful,
            Reads.WholePriorities | Reads.SchoolOrder
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation) =>
        market.Quotas.Has(ConstraintKinds.Ceilings)
            ? DeferredAcceptance.Run(market, new CeilingChoice(market, cancellation), trace)
            : DeferredAcceptance.Run(market, new PriorityListChoice(market), trace);

    private protected override string? Obstacle(Market market) =>
        market.Quotas.Has(ConstraintKinds.Ceilings) && !market.Quotas.HasMConvexCeilings
            ? "its ceilings must be M♮-convex, and these are not."
            : null;

    // The test of convexity compares every two ceilings.
    private protected override long StepsPerPair(Market market)
    {
        long ceilings = market.Quotas.Ceilings.Length;
        return base.StepsPerPair(market)
            + (ceilings * ceilings * market.SchoolCount / Math.Max(market.PairPriority.Length, 1));
    }
}
