using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What is known about a goal: the best matching and a proved bound. Every method's answer passes the checkers here.</summary>
/// <param name="goal">The question.</param>
/// <param name="changed">Told of each better matching or bound.</param>
/// <param name="checking">Stops a slow checker, with an <see cref="OperationCanceledException"/>.</param>
internal sealed class Incumbent(Goal goal, Action<Incumbent>? changed = null, CancellationToken checking = default)
{
    private const long NoMatching = long.MaxValue;

    public Goal Goal => goal;

    public Audit? Best { get; private set; }

    /// <summary>The objective of the best matching, or 0 if the goal has none.</summary>
    public long Value { get; private set; } = NoMatching;

    /// <summary>No matching that meets the goal has a lower objective.</summary>
    public long Bound { get; private set; } = goal.Objective?.Floor(goal.Market) ?? 0;

    /// <summary>Changes exactly when something has been achieved.</summary>
    public (long Value, long Bound) Standing => (Value, Bound);

    /// <summary>For each pair, whether no better matching holds it. Null until a method has worked that out.</summary>
    public bool[]? RuledOut { get; set; }

    /// <summary>No optimal matching has a lower rank sum. A flow learns this on the way, which saves the next stage its own.</summary>
    public long? RankSumOfOptima { get; set; }

    public bool IsImpossible => Bound == NoMatching;

    /// <summary>Whether the best matching is optimal, or there is none.</summary>
    public bool IsProved => Bound == Value;

    /// <summary>Takes a matching that may or may not meet the goal.</summary>
    public void Consider(Audit audit)
    {
        // A defined measure may have no value on a matching that misses the goal, so it waits for the check.
        if (goal.Objective is not { BuiltIn: null } && ValueOf(audit) >= Value)
            return;
        if (goal.Confirm(audit, checking) is { } met)
            Keep(met);
    }

    /// <summary>Takes a matching that a method says meets the goal, with an objective of at most <paramref name="claimed"/>.</summary>
    public Audit Accept(Matching matching, long claimed, string method) =>
        TryAccept(matching, claimed, out var audit) ? audit : throw Rejection(audit, method);

    /// <summary>The same for a solution of a relaxation. False if it is not what it was claimed to be.</summary>
    public bool TryAccept(Matching matching, long claimed, out Audit audit)
    {
        audit = Audit.Of(matching, goal.Demands, checking);
        if (goal.Confirm(audit, checking) is null)
            return false;
        Keep(audit);
        return ValueOf(audit) <= claimed;
    }

    public InconsistencyException Rejection(Audit audit, string method)
    {
        var evidence = audit
            .Against(goal.Demands)
            .Select(witness => witness.ToString())
            .FirstOrDefault("it is not as good as claimed");
        return new InconsistencyException($"{method} returned a matching that the checkers reject: {evidence}.");
    }

    public void RaiseBound(long bound)
    {
        if (bound <= Bound)
            return;
        Bound = bound;
        Announce();
    }

    public void ProveImpossible() => RaiseBound(NoMatching);

    /// <summary>Records that nothing is better than the best matching, or that there is no matching if none was found.</summary>
    public void Close() => RaiseBound(Value);

    private long ValueOf(Audit audit) => goal.Objective is { } measure ? audit.ValueOf(measure, checking) : 0;

    private void Keep(Audit met)
    {
        var value = ValueOf(met);
        if (value >= Value)
            return;
        Best = met;
        Value = value;
        Announce();
    }

    private void Announce()
    {
        if (Bound > Value)
        {
            throw new InconsistencyException(
                $"a checked matching has the value {Value}, although the solver proved a bound of {Bound}."
            );
        }
        changed?.Invoke(this);
    }
}
