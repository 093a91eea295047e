using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>A weaker question than an impossible one: fewer properties, and the measures that count what was given up.</summary>
internal sealed record Compromise(Demands Require, IReadOnlyList<MatchingMeasure> Minimize)
{
    /// <summary>Those that give up one property each, or else the one that gives up all. Only those for which a matching was found.</summary>
    public static List<Compromise> Closest(Market market, SolveOptions impossible, CancellationToken stop)
    {
        var required = impossible.Demands;
        // The two kinds of waste share a measure, and are given up together.
        var singly = required.All.Reverse().GroupBy(property => (Criterion?)CounterOf(property) ?? property);
        var closest = singly.Select(dropped => Without(required, new(dropped))).Where(CanSucceed).ToList();
        if (closest.Count == 0 && Without(required, required) is var last && CanSucceed(last))
            closest.Add(last);
        return closest;

        bool CanSucceed(Compromise compromise)
        {
            var options = impossible with { Demands = compromise.Require, Measures = [], Methods = Methods.All };
            return MatchingSolver.Solve(market, options, null, stop).Matching is not null;
        }
    }

    private static Compromise Without(Demands required, Demands dropped) =>
        new(required.Without(dropped), [.. dropped.All.Select(CounterOf).OfType<MatchingMeasure>().Distinct()]);

    /// <summary>The measure whose being 0 gives the property, if there is one.</summary>
    private static MatchingMeasure? CounterOf(Property property) =>
        Array.Find(BuiltIns.Measures, measure =>
            measure.ZeroMeans?.Criterion() is MatchingProperty zero
            && (zero == property || zero.AlsoChecks.Criteria().Contains(property))
        );
}
