using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Matchings that cost almost nothing to try. One may settle existence, and the best is where optimising starts.</summary>
internal static class StartingPoints
{
    // Under capacities alone these only repeat deferred acceptance from one side or the other.
    private static readonly string[] ForOtherQuotas = ["ada", "cutoff", "qrda", "quota-da", "reserve-da"];

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while a mechanism ran.</exception>
    public static IEnumerable<Audit> Of(Market market, CancellationToken stop)
    {
        var plain = market.Quotas.Kinds == ConstraintKinds.None;
        var candidates = Mechanism
            .All.Where(mechanism => !(plain && ForOtherQuotas.Contains(mechanism.Name)))
            .OrderByDescending(mechanism => mechanism.Guarantees.Has(Properties.Fair));
        foreach (var mechanism in candidates.Where(each => each.IsQuickOn(market) && each.Handles(market)))
            yield return Guarantees.Audit(mechanism, Outcome(mechanism, market, stop));

        // DA under the capacities alone often happens to meet the other quotas.
        if (!plain)
        {
            var unconstrained = market.With(new Quotas(market.Quotas.Capacity));
            var outcome = Outcome(Mechanism.Named("da"), unconstrained, stop);
            yield return Audit.Of(new Matching(market, outcome.SchoolIndex), cancellationToken: stop);
        }
    }

    private static Matching Outcome(Mechanism mechanism, Market market, CancellationToken stop) =>
        mechanism.Run(market, seed: 0, TieBreaking.SingleLottery, trace: null, stop).Matching;
}
