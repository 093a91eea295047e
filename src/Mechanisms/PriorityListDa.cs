using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Goto et al. (2016): all applications stand in one list, and each is kept if the quotas can still be met.</summary>
internal sealed class PriorityListDa()
    : Mechanism(
        new(
            "plda",
            "priority-list deferred acceptance",
            Handles: [ConstraintKinds.RegionalCaps | ConstraintKinds.NestedRegions | ConstraintKinds.Minimums],
            Guarantees: Properties.Strategyproof | Properties.Fair,
            CanFail: Properties.StronglyNonwasteful,
            Reads.WholePriorities | Reads.SchoolOrder
        )
    )
{
    internal override int[] Assign(Market market, Trace? trace) =>
        DeferredAcceptance.Run(market, new PriorityListChoice(market), trace);
}
