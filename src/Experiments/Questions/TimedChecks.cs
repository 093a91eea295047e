using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>
/// Evaluates properties and measures on matchings that were not made for them, each at most once. A definition, or Pareto
/// efficiency, can take any time, so an evaluation may give up. It is for one thread.
/// </summary>
/// <param name="longest">What one evaluation may take.</param>
/// <param name="stop">Ends them all.</param>
internal sealed class TimedChecks(TimeSpan? longest, CancellationToken stop)
{
    private readonly Dictionary<(Audit, Criterion), long?> known = [];

    /// <summary>A property counts as 0 or 1. Null if it gave up.</summary>
    public long? ValueOf(Audit audit, Criterion criterion)
    {
        if (known.TryGetValue((audit, criterion), out var value))
            return value;
        // A built-in checker that needs no search does not heed the token, and is slow on a very large market.
        if (
            stop.IsCancellationRequested
            && criterion is MatchingProperty property
            && !audit.Settled.Has(new([property]))
        )
        {
            return null;
        }

        using var deadline = Deadline.After(longest, stop);
        return known[(audit, criterion)] = new Shown(criterion.Name, criterion).ValueIn(audit, deadline.Token);
    }

    /// <summary>Whether the matching is feasible and is shown to have all the properties.</summary>
    public bool Satisfies(Audit audit, Demands demands) =>
        audit.Feasible && Checkers.InOrder(demands).All(property => ValueOf(audit, property) == 1);

    /// <summary>The first of the properties, feasibility included, that the matching is shown to lack.</summary>
    public MatchingProperty? FirstFailed(Audit audit, Demands demands) =>
        Checkers.InOrder(demands).Prepend(BuiltIns.Feasible).FirstOrDefault(property => ValueOf(audit, property) == 0);
}
