namespace Constrained.Solver;

/// <summary>Works on one goal with every method that handles it in turn, in slices that double.</summary>
internal sealed class Portfolio(Workspace workspace)
{
    // Leaves room to multiply by any share.
    private const long LongestSlice = long.MaxValue / 1024;

    private readonly List<Turn> turns =
    [
        .. Method.All.Where(workspace.Uses).Select(method => new Turn(method, workspace)),
    ];
    private long slice;

    public Incumbent Incumbent => workspace.Incumbent;

    public bool IsOpen => workspace.IsOpen;

    public static bool[]? RuledOut(Goal goal, Methods methods, CancellationToken stop) =>
        Pruning.RuledOut(goal, methods, stop);

    /// <summary>Returns when the incumbent is proved or the time is up.</summary>
    public void Run()
    {
        while (IsOpen)
            Step();
    }

    /// <summary>Gives each method its share of the next slice.</summary>
    public void Step()
    {
        slice = Math.Clamp(2 * slice, workspace.Options.Pace.FirstSlice, LongestSlice);
        foreach (var turn in turns.TakeWhile(_ => IsOpen))
            turn.Take(slice);
    }

    private sealed class Turn
    {
        private readonly Method method;
        private readonly Workspace workspace;
        private readonly Share rule;
        private IMethod? running;
        private double share;

        public Turn(Method method, Workspace workspace)
        {
            this.method = method;
            this.workspace = workspace;
            rule = method.Share(workspace);
            share = rule.First;
        }

        public void Take(long slice)
        {
            var work = slice * share;
            if (work < rule.Setup * workspace.Options.Pace.FirstSlice)
                return;
            var incumbent = workspace.Incumbent;
            var before = (incumbent.Value, incumbent.Bound);
            running ??= method.Start(workspace);
            if (workspace.IsOpen)
                running.Run((long)Math.Ceiling(work));
            share = rule.After(share, achieved: before != (incumbent.Value, incumbent.Bound));
        }
    }
}
