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
    All = Heuristics | Branching,
}

/// <summary>
/// Works on one goal with every method in turn, in slices that double. Slices are counted in work, never in time,
/// so a run that ends by itself gives the same matching on any machine and any number of cores.
/// </summary>
internal sealed class Portfolio(Incumbent incumbent, Methods methods, int workers, CancellationToken stop)
{
    private const long FirstSlice = 20_000_000;

    // Beyond this, branching without learning loses its way among the independent parts of a market.
    private const int FewSchools = 200;

    private readonly Goal goal = incumbent.Goal;

    /// <summary>The pairs that no matching meeting the goal can hold, or null if nothing is known.</summary>
    public static bool[]? RuledOut(Goal goal, Methods methods, CancellationToken stop) =>
        new Portfolio(new Incumbent(goal), methods, 1, stop).StartSearch(long.MaxValue)?.RuledOut;

    /// <summary>Returns when the incumbent is proved or the time is up.</summary>
    public void Run()
    {
        var search = StartSearch(long.MaxValue);
        var branches = methods.HasFlag(Methods.Branching) && search is not null;
        var leads = branches && goal.Market.SchoolCount <= FewSchools && !goal.HasTies;
        LocalSearch? local = null;
        CutoffSearch? ladder = null;
        ModelSearch? model = null;
        for (var slice = FirstSlice; IsOpen; slice = Math.Min(2 * slice, long.MaxValue / 64))
        {
            if (branches)
                search!.Run(slice == FirstSlice ? slice / 10 : slice, workers);
            if (IsOpen && methods.HasFlag(Methods.Heuristics) && goal.Objective is { } objective)
                (local ??= new LocalSearch(incumbent, objective)).Run(Math.Min(slice, 4 * FirstSlice + (slice / 8)), stop);
            if (IsOpen && branches && goal.Objective is not null)
                Climb(ref ladder, slice / 8);
            var effort = slice / (leads ? 4e9 : branches ? 2e8 : 1e7);
            if (IsOpen && effort >= 0.1)
                (model ??= new ModelSearch(incumbent, search?.RuledOut, stop)).Run(effort, workers);
        }
    }

    private bool IsOpen => !incumbent.IsProved && !stop.IsCancellationRequested;

    private CutoffSearch? StartSearch(long target) =>
        IsOpen && methods.HasFlag(Methods.Bounds) && CutoffSearch.Handles(goal) ? new CutoffSearch(incumbent, target, stop) : null;

    // A depth-first search proves nothing until it ends, so a second one refutes low values to raise the bound meanwhile.
    private void Climb(ref CutoffSearch? ladder, long work)
    {
        while (work > 0 && IsOpen)
        {
            if (ladder is null || ladder.IsDone)
                ladder = StartSearch(incumbent.Bound + (incumbent.Best is null ? 0 : (incumbent.Value - incumbent.Bound) / 16));
            work -= ladder?.Run(work, workers) ?? work;
        }
    }
}
