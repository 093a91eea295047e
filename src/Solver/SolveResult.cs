using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What a solve established.</summary>
public enum SolveStatus
{
    /// <summary>Time or memory ran out, or the call was cancelled, before anything was established.</summary>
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
    private readonly Dictionary<MatchingMeasure, long> bounds;

    internal SolveResult(SolveStatus status, Audit? audit, Dictionary<MatchingMeasure, long> bounds)
    {
        Status = status;
        Audit = audit;
        this.bounds = bounds;
        Bounds = bounds
            .Where(each => each.Key.BuiltIn is not null)
            .ToDictionary(each => each.Key.BuiltIn!.Value, each => each.Value);
    }

    /// <summary>What was established.</summary>
    public SolveStatus Status { get; }

    /// <summary>The best matching, if one was found.</summary>
    public Matching? Matching => Audit?.Matching;

    /// <summary>The independent check of that matching, which also gives its measures.</summary>
    public Audit? Audit { get; }

    /// <summary>For each built-in measure minimised, a proved lower bound on its value in the optimum.</summary>
    public IReadOnlyDictionary<Measure, long> Bounds { get; }

    /// <summary>Whether a method was left out or stopped because of <see cref="SolveOptions.MemoryLimit"/>.</summary>
    public bool MemoryRanShort { get; internal init; }

    /// <summary>A proved lower bound on a defined measure that was minimised, or null if none is known.</summary>
    /// <exception cref="InputException">It is not a measure.</exception>
    public long? BoundOf(Definition measure) => BoundOf(measure.Criterion().AsMeasure());

    /// <summary>The same result with another audit of its matching.</summary>
    internal SolveResult With(Audit audit) => new(Status, audit, bounds) { MemoryRanShort = MemoryRanShort };

    /// <summary>A proved lower bound on any measure minimised. Null if there is none, as a defined measure may start without one.</summary>
    internal long? BoundOf(MatchingMeasure measure) =>
        bounds.TryGetValue(measure, out var bound) && bound != long.MinValue ? bound : null;
}

/// <summary>How far the minimising of one measure has come.</summary>
public sealed class SolveProgress
{
    private const Measure NotBuiltIn = (Measure)(-1);

    internal SolveProgress(MatchingMeasure measure, long? best, long bound)
    {
        Criterion = measure;
        Best = best;
        Bound = bound;
    }

    /// <summary>The measure being minimised. For a defined one, which only <see cref="Name"/> tells, it is no member of the enum.</summary>
    public Measure Measure => Criterion.BuiltIn ?? NotBuiltIn;

    /// <summary>The measure's name, such as "rank-sum".</summary>
    public string Name => Criterion.Name;

    /// <summary>Its value in the best matching so far, if there is one.</summary>
    public long? Best { get; }

    /// <summary>A proved lower bound, or <see cref="long.MinValue"/> while a defined measure has none.</summary>
    public long Bound { get; }

    internal MatchingMeasure Criterion { get; }
}

/// <summary>The matchings that have the required properties and are least in the measures.</summary>
public sealed class MatchingList
{
    internal MatchingList(SolveResult result, IReadOnlyList<Matching> matchings, bool isComplete, bool limitReached)
    {
        Result = result;
        Matchings = matchings;
        IsComplete = isComplete;
        LimitReached = limitReached;
    }

    /// <summary>The solve that came first.</summary>
    public SolveResult Result { get; }

    /// <summary>Each matching once.</summary>
    public IReadOnlyList<Matching> Matchings { get; }

    /// <summary>Whether it is proved that there are no others.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether there are more than the limit.</summary>
    public bool LimitReached { get; }
}
