using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>After Kesten (2010), in Tang and Yu's form, with everyone consenting.</summary>
internal sealed class EfficiencyAdjustedDa()
    : Mechanism(
        new(
            "eadam",
            "efficiency-adjusted deferred acceptance",
            Handles: [],
            Guarantees: Properties.ParetoEfficient,
            CanFail: Properties.Strategyproof | Properties.Fair,
            Reads.Priorities
        )
        {
            AlsoGuarantees = ["dominates:da"],
        }
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        trace?.Stage = 1;
        var schoolOf = StudentProposingDa.Under(market, market.Quotas.Capacity, trace);
        trace?.Stage = 2;
        new ImprovementCycles(market, schoolOf, trace).ClearAll();
        return schoolOf;
    }
}
