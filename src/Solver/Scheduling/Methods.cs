namespace Constrained.Solver;

/// <summary>The methods that a solve may use.</summary>
[Flags]
internal enum Methods
{
    /// <summary>The CP-SAT model of the whole market, which is always available.</summary>
    Model = 0,

    /// <summary>The mechanisms' outcomes and local search.</summary>
    Heuristics = 1,

    /// <summary>Bounds on cutoffs and counts, which shrink the model.</summary>
    Bounds = 2,

    /// <summary>Branching on those bounds.</summary>
    Branching = 4 | Bounds,

    /// <summary>Solving the independent parts of a market apart.</summary>
    Parts = 8,

    /// <summary>The minimum-cost flow.</summary>
    Flow = 16,
    All = Heuristics | Branching | Parts | Flow,
}
