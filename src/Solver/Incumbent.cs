using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What is known about a goal: the best matching and a proved bound. Every engine's answer passes the checkers here.</summary>
internal sealed class Incumbent(Goal goal, Action<Incumbent>? changed = null)
{
    private const long NoMatching = long.MaxValue;

    public Goal Goal => goal;

    public Audit? Best { get; private set; }

    /// <summary>The objective of the best matching, or 0 if the goal has none.</summary>
    public long Value { get; private set; } = NoMatching;

    /// <summary>No matching that meets the goal has a lower objective.</summary>
    public long Bound { get; private set; }

    public bool IsImpossible => Bound == NoMatching;

    /// <summary>Whether the best matching is optimal, or there is none.</summary>
    public bool IsProved => Bound == Value;

    /// <summary>Takes a matching that may or may not meet the goal.</summary>
    public void Consider(Audit audit)
    {
        if (ValueOf(audit) < Value && goal.IsMetBy(audit))
            Update(audit, ValueOf(audit), Bound);
    }

    /// <summary>Takes a matching that an engine says meets the goal, with an objective of at most <paramref name="claimed"/>.</summary>
    public Audit Accept(Matching matching, long claimed, string engine)
    {
        var audit = Audit.Of(matching);
        if (!goal.IsMetBy(audit) || ValueOf(audit) > claimed)
        {
            var evidence = audit
                .Against(goal.Required)
                .Select(witness => witness.ToString())
                .FirstOrDefault("it is not as good as claimed");
            throw new InconsistencyException($"{engine} returned a matching that the checkers reject: {evidence}.");
        }
        Consider(audit);
        return audit;
    }

    public void RaiseBound(long bound)
    {
        if (bound > Bound)
            Update(Best, Value, bound);
    }

    public void ProveImpossible() => RaiseBound(NoMatching);

    /// <summary>Records that nothing is better than the best matching, or that there is no matching if none was found.</summary>
    public void Close() => RaiseBound(Value);

    private long ValueOf(Audit audit) => goal.Objective is { } measure ? audit.ValueOf(measure) : 0;

    private void Update(Audit? best, long value, long bound)
    {
        if (bound > value)
        {
            throw new InconsistencyException(
                $"a checked matching has the value {value}, although the solver proved a bound of {bound}."
            );
        }

        (Best, Value, Bound) = (best, value, bound);
        changed?.Invoke(this);
    }
}
