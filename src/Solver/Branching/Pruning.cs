namespace Constrained.Solver;

/// <summary>What the cutoff search's rules deduce before any case split. It declines the goals that the search declines.</summary>
internal static class Pruning
{
    /// <summary>For each pair, whether no matching that meets the goal holds it. Null if there is no such matching, or nothing is known.</summary>
    public static bool[]? RuledOut(Goal goal, Methods methods, CancellationToken stop) =>
        RuledOut(Alone(goal, methods, stop));

    /// <summary>The same for the matchings that beat the incumbent, whose bound may rise.</summary>
    public static bool[]? RuledOut(Workspace workspace)
    {
        if (!workspace.Options.Methods.HasFlag(Methods.Bounds) || !CutoffSearch.Handles(workspace.Goal))
            return null;
        try
        {
            return new CutoffSearch(workspace, long.MaxValue).RuledOut;
        }
        catch (OperationCanceledException) when (workspace.Token.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>Whether the rules alone show that no matching meets the goal.</summary>
    public static bool Refutes(Goal goal, CancellationToken stop)
    {
        var workspace = Alone(goal, Methods.Bounds, stop);
        return RuledOut(workspace) is null && workspace.Incumbent.IsImpossible;
    }

    private static Workspace Alone(Goal goal, Methods methods, CancellationToken stop) =>
        new(new Incumbent(goal), new SolveOptions { Methods = methods }, stop);
}
