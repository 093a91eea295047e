namespace Constrained.Solver;

/// <summary>What an engine established about a formula.</summary>
internal enum Satisfiability
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}

/// <summary>The result of one search.</summary>
/// <param name="Status">Unknown whenever a limit or a cancellation came first.</param>
internal sealed record SatAnswer(Satisfiability Status)
{
    public static SatAnswer Unknown { get; } = new(Satisfiability.Unknown);

    /// <summary>The best solution, by variable, if there is one. An integer variable shows only whether it is not 0.</summary>
    public bool[]? Values { get; init; }

    /// <summary>The objective of that solution, or 0 if there is no objective.</summary>
    public long Objective { get; init; }

    /// <summary>A value that no solution's objective is below; <see cref="long.MinValue"/> if nothing is proved.</summary>
    public long Bound { get; init; } = long.MinValue;

    /// <summary>If unsatisfiable under assumptions, enough of them to make it so. Not minimal.</summary>
    public int[] Core { get; init; } = [];

    /// <summary>Whether the search ran to its end: the solution is optimal, or all solutions were listed.</summary>
    public bool IsFinal { get; init; }

    /// <summary>What CP-SAT spent, in the units of <see cref="CpSat.Effort"/>.</summary>
    public double Effort { get; init; }
}
