using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Extended-seat DA. A student rejected by a school's regular part applies to its extended part next, so the two
/// parts act as one school whose seats beyond the minimum come from a pool of n − Σminimum.
/// </summary>
internal sealed class ExtendedSeatDa()
    : Mechanism(
        new(
            "esda",
            "extended-seat deferred acceptance",
            Handles: [ConstraintKinds.SchoolMinimums],
            Guarantees: Properties.Strategyproof | Properties.Fair,
            CanFail: Properties.Nonwasteful,
            Reads.Priorities | Reads.SchoolOrder
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var choice = new TurnTaking(
            market,
            reserved: market.Quotas.Minimum,
            poolOf: new int[market.SchoolCount],
            limit: [(int)(market.StudentCount - market.Quotas.MinimumSum)],
            reserveCounts: false
        );
        return DeferredAcceptance.Run(market, choice, trace);
    }
}
