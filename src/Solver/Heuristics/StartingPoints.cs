using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Matchings that cost almost nothing to try. One may settle existence, and the best is where optimising starts.</summary>
internal static class StartingPoints
{
    public static IEnumerable<Audit> Of(Market market)
    {
        var fitting = Mechanism
            .All.Where(mechanism => mechanism.Handles(market))
            .OrderByDescending(mechanism => mechanism.Guarantees.Has(Properties.Fair));
        foreach (var mechanism in fitting)
            yield return Guarantees.Audit(mechanism, mechanism.Match(market));

        // DA under the capacities alone often happens to meet the other quotas.
        if (market.Quotas.Kinds != ConstraintKinds.None)
        {
            yield return Audit.Of(
                new Matching(
                    market,
                    Mechanism.Named("da").Match(market.With(new Quotas(market.Quotas.Capacity))).SchoolIndex
                )
            );
        }
    }
}
