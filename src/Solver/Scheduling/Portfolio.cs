namespace Constrained.Solver;

/// <summary>Works on one goal with every method that handles it in turn, in slices that double.</summary>
internal sealed class Portfolio(Workspace workspace)
{
    // Leaves room to multiply by any share.
    private const long LongestSlice = long.MaxValue / 1024;

    private readonly List<Turn> turns =
    [
        .. workspace.Options.Portfolio.Where(workspace.Uses).Select(method => new Turn(method, workspace)),
    ];
    private long slice;
    private bool stalled;

    public Incumbent Incumbent => workspace.Incumbent;

    /// <summary>Once no method is left that could finish, the others go on only while they gain.</summary>
    public bool IsOpen => workspace.IsOpen && (!stalled || turns.Exists(turn => turn.Method.IsComplete));

    /// <summary>Returns when the incumbent is proved, or time or memory has run out.</summary>
    public void Run()
    {
        while (IsOpen)
            Step();
    }

    /// <summary>Gives each method its share of the next slice.</summary>
    public void Step()
    {
        slice = Math.Clamp(2 * slice, workspace.Options.Pace.FirstSlice, LongestSlice);
        var before = Incumbent.Standing;
        foreach (var turn in turns.TakeWhile(_ => workspace.IsOpen))
            turn.Take(slice);
        turns.RemoveAll(turn => turn.IsDropped);

        // Some methods sit out the first slice.
        stalled = Incumbent.Standing == before && slice > workspace.Options.Pace.FirstSlice;
    }
}
