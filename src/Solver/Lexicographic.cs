using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>One solve: the measures one after another, each held at its least value once that is proved.</summary>
internal sealed class Lexicographic(
    Goal start,
    SolveOptions options,
    IProgress<SolveProgress>? progress,
    CancellationToken stop
)
{
    private readonly List<Audit> known = [];
    private readonly IEnumerator<Audit>? untried = options.Methods.HasFlag(Methods.Heuristics)
        ? StartingPoints.Of(start.Market).GetEnumerator()
        : null;

    /// <summary>The goal with the measures proved so far settled.</summary>
    public Goal Goal { get; private set; } = start;

    public SolveResult Run()
    {
        var measures = options.Minimize.Distinct().ToList();
        var bounds = measures.ToDictionary(measure => measure, Floor);
        var (impossible, proved) = (false, 0);
        if (measures is [] or [Measure.WorstRank, ..])
            impossible = Work(Goal).IsImpossible;
        foreach (var measure in measures.TakeWhile(_ => !impossible))
        {
            var bound =
                measure == Measure.WorstRank ? LeastWorstRank()
                : Work(Goal with { Objective = measure }) is { IsImpossible: false } stage ? stage.Bound
                : -1;
            (impossible, bounds[measure]) = (bound < 0, Math.Max(bound, bounds[measure]));
            if (impossible || Best()?.ValueOf(measure) != bounds[measure])
                break;
            (Goal, proved) = (Goal.Settle(measure, bounds[measure]), proved + 1);
        }
        var best = Best();
        var status =
            impossible ? SolveStatus.Impossible
            : best is null ? SolveStatus.Unknown
            : measures.Count > 0 && proved == measures.Count ? SolveStatus.Optimal
            : SolveStatus.Found;
        return new SolveResult(status, best, impossible ? [] : bounds);
    }

    // Every rank is at least 1.
    private long Floor(Measure measure) =>
        measure switch
        {
            Measure.RankSum => Goal.Market.StudentCount,
            Measure.WorstRank => Math.Min(Goal.Market.StudentCount, 1),
            _ => 0,
        };

    private Audit? Best() =>
        options
            .Minimize.Aggregate(known.Where(Goal.IsMetBy).OrderBy(_ => 0), (ordered, measure) =>
                ordered.ThenBy(audit => audit.ValueOf(measure))
            )
            .FirstOrDefault();

    // Bisects on the largest rank allowed, and returns the proved bound.
    private long LeastWorstRank()
    {
        var bound = (int)Floor(Measure.WorstRank);
        while (Best() is { } best && bound < best.WorstRank && !stop.IsCancellationRequested)
        {
            progress?.Report(new SolveProgress(Measure.WorstRank, best.WorstRank, bound));
            var allowed = (bound + best.WorstRank - 1) / 2;
            if (Work(Goal with { WorstRank = allowed }).IsImpossible)
                bound = allowed + 1;
        }
        return bound;
    }

    private Incumbent Work(Goal goal)
    {
        var incumbent = new Incumbent(goal, Report);
        known.ForEach(incumbent.Consider);
        while (!incumbent.IsProved && !stop.IsCancellationRequested && untried?.MoveNext() == true)
        {
            known.Add(untried.Current);
            incumbent.Consider(untried.Current);
        }
        try
        {
            if (
                !incumbent.IsProved
                && options.Methods.HasFlag(Methods.Parts)
                && Partition.Handles(goal)
                && Partition.Of(goal.Market, goal.ReadsRanks) is [_, ..] parts
            )
            {
                new PartwiseSearch(incumbent, parts, options, stop).Run(known, Best());
            }
            else
                new Portfolio(new Workspace(incumbent, known, options, stop)).Run();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A model was cut short while being built; the incumbent holds all that is known.
        }
        if (incumbent.Best is { } best)
            known.Add(best);
        return incumbent;
    }

    private void Report(Incumbent incumbent)
    {
        if (incumbent is { Goal.Objective: { } measure, IsImpossible: false })
        {
            progress?.Report(
                new SolveProgress(measure, incumbent.Best is null ? null : incumbent.Value, incumbent.Bound)
            );
        }
    }
}
