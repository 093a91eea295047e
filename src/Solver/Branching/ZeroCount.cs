using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Asks once whether envy or claims can be avoided altogether, which is far easier to decide as a requirement than as a cost.</summary>
internal sealed class ZeroCount(Workspace workspace) : IMethod
{
    // Existence at the size of the papers' experiments takes up to ten first slices.
    private const double Slices = 10;

    private bool asked;

    public static Method Method { get; } =
        new(
            Methods.Branching,
            goal =>
                CutoffSearch.Handles(goal)
                && goal.Objective?.BuiltIn is Measure.EnviousStudents or Measure.ClaimingStudents,
            _ => Share.Fixed(Slices),
            workspace => new ZeroCount(workspace)
        );

    public void Run(long work)
    {
        if (asked)
            return;
        asked = true;
        var goal = workspace.Goal;
        var zero = workspace.For(goal.Settle(goal.Objective!, 0) with { Objective = null });
        new CutoffSearch(zero, 0).Run(work);
        if (zero.Incumbent.Best is { } found)
            workspace.Incumbent.Consider(found);
        else if (zero.Incumbent.IsImpossible)
            workspace.Incumbent.RaiseBound(1);
    }
}
