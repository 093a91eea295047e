using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Gale and Shapley (1962).</summary>
internal sealed class StudentProposingDa()
    : Mechanism(
        new(
            "da",
            "deferred acceptance",
            Handles: [],
            Guarantees: Properties.Strategyproof | Properties.Fair | Properties.Nonwasteful,
            CanFail: Properties.SchoolStrategyproof | Properties.ParetoEfficient,
            Reads.Priorities
        )
    )
{
    /// <summary>Deferred acceptance under these capacities, ignoring all other quotas.</summary>
    public static int[] Under(Market market, int[] capacity, Trace? trace = null) =>
        market.SchoolLists.UsesMaster.Contains(true)
            ? DeferredAcceptance.Run(market, new Seats(market, capacity), trace)
            : DeferredAcceptance.Run(market, new ListedSeats(market.SchoolLists.Own, capacity), trace);

    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation) =>
        Under(market, market.Quotas.Capacity, trace);
}
