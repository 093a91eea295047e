namespace Constrained.Solver;

/// <summary>One method's place in a portfolio: its share of each slice, and its state between slices.</summary>
internal sealed class Turn
{
    private readonly Workspace workspace;
    private readonly Share rule;
    private double share;
    private Running? running;

    public Turn(Method method, Workspace workspace)
    {
        Method = method;
        this.workspace = workspace;
        rule = method.Share(workspace);
        share = rule.First;
    }

    public Method Method { get; }

    /// <summary>Whether the method has been given up for want of memory.</summary>
    public bool IsDropped { get; private set; }

    public void Take(long slice)
    {
        var work = slice * share;
        if (work < rule.Setup * workspace.Options.Pace.FirstSlice)
            return;
        var before = workspace.Incumbent.Standing;
        if (running is null && !workspace.Memory.Admits(Method.BytesPerPair * workspace.Goal.Size))
            IsDropped = true;
        else
            Run((long)Math.Ceiling(work));
        share = rule.After(share, achieved: workspace.Incumbent.Standing != before);
    }

    // A method that has been stopped is never resumed, since it may have lost its place.
    private void Run(long work)
    {
        running ??= new Running(new CancellationTokenSource());
        var brake = running.Brake;
        try
        {
            using var link = workspace.Token.Register(brake.Cancel);
            workspace.Memory.Watch(() => Resume(running, work), brake);
        }
        catch (OperationCanceledException)
            when (brake.IsCancellationRequested && !workspace.Token.IsCancellationRequested)
        {
            // Memory ran short while a model was being built.
        }
        if (!brake.IsCancellationRequested || workspace.Token.IsCancellationRequested)
            return;
        IsDropped = true;
        running = null;
        MemoryBudget.Reclaim();
    }

    private void Resume(Running state, long work)
    {
        state.Method ??= Method.Start(workspace with { Token = state.Brake.Token });
        if (workspace.IsOpen)
            state.Method.Run(work);
    }

    private sealed record Running(CancellationTokenSource Brake)
    {
        public IMethod? Method { get; set; }
    }
}
