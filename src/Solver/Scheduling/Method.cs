namespace Constrained.Solver;

/// <summary>One way to work on a goal. It hands every matching and bound to the incumbent, and keeps its place between turns.</summary>
internal interface IMethod
{
    /// <summary>Goes on for about so much work, in the units of <see cref="Pace"/>.</summary>
    void Run(long work);
}

/// <summary>All that the portfolio knows of a method.</summary>
/// <param name="Flag">What switches it on.</param>
/// <param name="Handles">The goals for which it is sound and of use. Start from a <see cref="Scope"/>.</param>
/// <param name="Share">How much of each slice it gets.</param>
/// <param name="Start">Called before its first turn.</param>
internal sealed record Method(
    Methods Flag,
    Func<Goal, bool> Handles,
    Func<Workspace, Share> Share,
    Func<Workspace, IMethod> Start
)
{
    /// <summary>The memory that it needs to start, for each unit of <see cref="Goal.Size"/>.</summary>
    public long BytesPerPair { get; init; } = 100;

    /// <summary>Whether it settles any goal that it handles, given time.</summary>
    public bool IsComplete { get; init; }

    /// <summary>Every method, in the order in which they take turns.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        FlowOptimum.Method,
        Grounding.PenaltySearch.Method,
        ClaimRepair.Method,
        CutoffWalk.Method,
        ZeroCount.Method,
        CutoffSearch.Method,
        Annealing.Method,
        BoundClimb.Method,
        NeighbourhoodSearch.Method,
        ModelSearch.Method,
    ];
}
