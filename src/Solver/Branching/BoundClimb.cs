namespace Constrained.Solver;

/// <summary>A depth-first search proves nothing until it ends, so this one refutes low values to raise the bound meanwhile.</summary>
internal sealed class BoundClimb(Workspace workspace) : IMethod
{
    // The main search must refute these values again, so the bound is all that this work buys.
    private const double SmallShare = 1 / 12.0;

    // A rung that is refuted within this part of a first slice was too low.
    private const int EasyRungsPerSlice = 10;

    private CutoffSearch? rung;
    private long height;

    public static Method Method { get; } =
        new(
            Methods.Branching,
            goal => CutoffSearch.Handles(goal) && goal.Objective is not null,
            workspace => CutoffSearch.ShareOf(workspace).Times(SmallShare),
            workspace => new BoundClimb(workspace)
        );

    public void Run(long work)
    {
        while (work > 0 && workspace.IsOpen)
            work -= rung is { IsDone: false } ? rung.Search(work) : StartRung(work);
    }

    private long StartRung(long work)
    {
        rung = new CutoffSearch(workspace, workspace.Incumbent.Bound + height);
        var spent = rung.Search(work);
        var easy = spent < workspace.Options.Pace.FirstSlice / EasyRungsPerSlice;
        height = easy ? Math.Min((2 * height) + 1, int.MaxValue) : height / 2;
        return spent;
    }
}
