using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Works on one goal with every method in turn, in slices that double. Slices are counted in work, never in time,
/// so a run that ends by itself gives the same matching on any machine and any number of cores.
/// </summary>
internal sealed class Portfolio(
    Incumbent incumbent,
    IReadOnlyList<Audit> starts,
    Methods methods,
    int workers,
    CancellationToken stop
)
{
    // About a tenth of a second.
    private const long FirstSlice = 10_000_000;

    private readonly Goal goal = incumbent.Goal;
    private readonly bool branches = methods.HasFlag(Methods.Branching) && CutoffSearch.Handles(incumbent.Goal);
    private readonly bool sparse = incumbent.Goal.IsSparse;
    private LocalSearch? local;
    private CutoffSearch? search,
        rung;
    private ModelSearch? model;
    private ClaimRepair? repair;
    private double localShare = 1,
        repairShare = 1,
        modelShare,
        worthLoading;
    private long slice,
        rungHeight;

    public Incumbent Incumbent => incumbent;

    public bool IsOpen => !incumbent.IsProved && !stop.IsCancellationRequested;

    /// <summary>The pairs that no matching meeting the goal can hold. Null if there is no such matching, or nothing is known.</summary>
    public static bool[]? RuledOut(Goal goal, Methods methods, CancellationToken stop) =>
        new Portfolio(new Incumbent(goal), [], methods, 1, stop).StartSearch(long.MaxValue)?.RuledOut;

    /// <summary>Returns when the incumbent is proved or the time is up.</summary>
    public void Run()
    {
        while (IsOpen)
            Step();
    }

    /// <summary>Gives each method its next slice.</summary>
    public void Step()
    {
        slice = Math.Clamp(2 * slice, FirstSlice, long.MaxValue / 64);

        // In a sparse market the other methods' first slices take seconds, so repair goes first, and for as long.
        if (IsOpen && sparse)
            Repair(30.0 * slice);
        if (IsOpen && slice == FirstSlice)
            Begin();
        if (IsOpen && branches)
            search!.Run(slice, workers);
        if (IsOpen && !sparse)
            Repair(slice / 2);
        if (IsOpen && methods.HasFlag(Methods.Heuristics) && goal.Objective is { } objective)
            Anneal(local ??= new LocalSearch(incumbent, objective, starts));
        if (IsOpen && branches && goal.Objective is not null)
            Climb(slice / 12);
        if (IsOpen && slice * modelShare >= worthLoading)
            (model ??= new ModelSearch(incumbent, search?.RuledOut, stop)).Run(slice * modelShare, workers);
    }

    // A local search keeps a large share only while it improves the matching.
    private static double NextShare(double share, bool improved) =>
        improved ? Math.Min(2 * share, 2) : Math.Max(share / 3, 1 / 32.0);

    private void Begin()
    {
        if (branches && goal.Objective is { } count and (Measure.EnviousStudents or Measure.ClaimingStudents))
            TryZero(count);
        search = StartSearch(long.MaxValue);

        // CP-SAT's share, in its own units for each of ours. It is least where the cutoff search is nearly always faster.
        (modelShare, worthLoading) =
            !branches || sparse
                ? (4e-7, 0)
                : (goal.HasTies ? 2e-9 : 1e-10, Math.Max(0.1, goal.Market.PairPriority.Length / 1e5));
    }

    private CutoffSearch? StartSearch(long target) =>
        IsOpen && methods.HasFlag(Methods.Bounds) && CutoffSearch.Handles(goal)
            ? new CutoffSearch(incumbent, target, stop)
            : null;

    // No envy, or no claims, is far easier to decide as a requirement than as a cost.
    private void TryZero(Measure count)
    {
        var zero = new Incumbent(goal.Settle(count, 0) with { Objective = null });
        new CutoffSearch(zero, 0, stop).Run(10 * FirstSlice, workers);
        if (zero.Best is { } found)
            incumbent.Consider(found);
        else if (zero.IsImpossible)
            incumbent.RaiseBound(1);
    }

    private void Repair(double patience)
    {
        if (methods.HasFlag(Methods.Heuristics) && ClaimRepair.Handles(goal))
        {
            repairShare = NextShare(
                repairShare,
                (repair ??= new ClaimRepair(incumbent)).Run((long)(patience * repairShare), stop)
            );
        }
    }

    private void Anneal(LocalSearch annealing)
    {
        var before = incumbent.Value;
        annealing.Run((long)(slice * localShare), stop);
        localShare = NextShare(localShare, incumbent.Value < before);
    }

    // A depth-first search proves nothing until it ends, so a second one refutes low values to raise the bound meanwhile.
    private void Climb(long work)
    {
        while (work > 0 && IsOpen)
        {
            var fresh = rung?.IsDone != false;
            rung = fresh ? StartSearch(incumbent.Bound + rungHeight) : rung;
            var spent = rung?.Run(work, workers) ?? work;
            work -= spent;
            if (fresh)
                rungHeight = spent < FirstSlice / 10 ? Math.Min((2 * rungHeight) + 1, int.MaxValue) : rungHeight / 2;
        }
    }
}
