using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What a solve established.</summary>
public enum SolveStatus
{
    /// <summary>The time ran out, or the call was cancelled, before anything was established.</summary>
    Unknown,

    /// <summary>The matching has the required properties. If measures were given, it is not proved best.</summary>
    Found,

    /// <summary>The matching has the required properties and is proved least in the measures.</summary>
    Optimal,

    /// <summary>No feasible matching has the required properties.</summary>
    Impossible,
}

/// <summary>The answer of a solve.</summary>
public sealed class SolveResult
{
    internal SolveResult(SolveStatus status, Audit? audit, IReadOnlyDictionary<Measure, long> bounds) =>
        (Status, Audit, Bounds) = (status, audit, bounds);

    /// <summary>What was established.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best matching, if one was found.</summary>
    public Matching? Matching => Audit?.Matching;

    /// <summary>The independent check of that matching, which also gives its measures.</summary>
    public Audit? Audit { get; }

    /// <summary>For each measure minimised, a proved lower bound on its value in the optimum.</summary>
    public IReadOnlyDictionary<Measure, long> Bounds { get; }
}

/// <summary>How far the minimising of one measure has come.</summary>
public sealed class SolveProgress
{
    internal SolveProgress(Measure measure, long? best, long bound) => (Measure, Best, Bound) = (measure, best, bound);

    /// <summary>The measure being minimised.</summary>
    public Measure Measure { get; }

    /// <summary>Its value in the best matching so far, if there is one.</summary>
    public long? Best { get; }

    /// <summary>A proved lower bound.</summary>
    public long Bound { get; }
}

/// <summary>The matchings that have the required properties and are least in the measures.</summary>
public sealed class MatchingList
{
    internal MatchingList(SolveResult result, IReadOnlyList<Matching> matchings, bool isComplete, bool limitReached) =>
        (Result, Matchings, IsComplete, LimitReached) = (result, matchings, isComplete, limitReached);

    /// <summary>The solve that came first.</summary>
    public SolveResult Result { get; }

    /// <summary>Each matching once.</summary>
    public IReadOnlyList<Matching> Matchings { get; }

    /// <summary>Whether it is proved that there are no others.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether there are more than the limit.</summary>
    public bool LimitReached { get; }
}
