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
    // A search hands in its best matching when it is stopped, so the checkers may run a little longer.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.4);

    private readonly List<MatchingMeasure> measures = [.. options.Measures.Distinct()];
    private readonly Dictionary<MatchingMeasure, long> bounds = [];
    private readonly List<Audit> known = [];
    private readonly IEnumerator<Audit>? untried = options.Methods.HasFlag(Methods.Heuristics)
        ? StartingPoints.Of(start.Market, stop).GetEnumerator()
        : null;
    private readonly MemoryBudget memory = new(options.MemoryLimit, options.MemoryInUse);
    private readonly Goal first = start;
    private CancellationToken checking;

    // Of the known matchings that meet the first goal, the least in the measures' order.
    private Audit? best;

    /// <summary>The goal with the measures proved so far settled.</summary>
    public Goal Goal { get; private set; } = start;

    public SolveResult Run()
    {
        using var late = new CancellationTokenSource();
        using var registration = stop.Register(() => late.CancelAfter(Grace));
        checking = late.Token;
        foreach (var measure in measures)
            bounds[measure] = measure.Floor(Goal.Market);
        var status = Decide();
        return new SolveResult(status, best, status == SolveStatus.Impossible ? [] : bounds)
        {
            MemoryRanShort = memory.RanShort,
        };
    }

    private SolveStatus Decide()
    {
        if (measures is [] or [{ BuiltIn: Measure.WorstRank }, ..] && Work(Goal).IsImpossible)
            return SolveStatus.Impossible;
        foreach (var measure in measures)
        {
            if (measure.BuiltIn == Measure.WorstRank)
                bounds[measure] = LeastWorstRank(bounds[measure]);
            else if (Work(Goal with { Objective = measure }) is { IsImpossible: false } stage)
                bounds[measure] = stage.Bound;
            else
                return SolveStatus.Impossible;
            if (best is null)
                return SolveStatus.Unknown;
            if (best.ValueOf(measure) != bounds[measure])
                return SolveStatus.Found;
            Goal = Goal.Settle(measure, bounds[measure]);
        }
        return best is null ? SolveStatus.Unknown
            : measures.Count == 0 ? SolveStatus.Found
            : SolveStatus.Optimal;
    }

    // Bisects on the largest rank allowed, and returns the proved bound.
    private long LeastWorstRank(long bound)
    {
        while (best is { WorstRank: var reached } && bound < reached && !stop.IsCancellationRequested)
        {
            progress?.Report(new SolveProgress(Measure.WorstRank, reached, bound));
            var allowed = (int)((bound + reached - 1) / 2);
            var stage = Work(Goal with { WorstRank = allowed });
            if (!stage.IsProved)
                break;
            if (stage.IsImpossible)
                bound = allowed + 1;
        }
        return bound;
    }

    private Incumbent Work(Goal goal)
    {
        var incumbent = new Incumbent(goal, Report, checking);
        if (goal.Objective is { } objective)
            incumbent.RaiseBound(bounds[objective]);
        UntilStopped(() => Search(incumbent));
        if (
            incumbent is { RankSumOfOptima: { } least, Goal.Objective: not null }
            && bounds.ContainsKey(Measure.RankSum)
        )
        {
            bounds[Measure.RankSum] = least;
        }

        if (incumbent.Best is { } found)
            UntilStopped(() => Remember(found));
        return incumbent;
    }

    private void Search(Incumbent incumbent)
    {
        Grounding.Workload.RefuseIfTooLarge(incumbent.Goal, stop);
        var workspace = new Workspace(incumbent, options, stop) { Starts = known, Memory = memory };
        known.ForEach(incumbent.Consider);

        // Before a flow one start is enough, to have something to show if time runs out.
        var isFlow = FlowOptimum.IsAllThatIsNeeded(workspace);
        while (workspace.IsOpen && !(isFlow && known.Count > 0) && untried?.MoveNext() == true)
            incumbent.Consider(Remember(untried.Current));
        if (!workspace.IsOpen)
            return;
        if (!isFlow && options.Methods.HasFlag(Methods.Parts) && Partition.Of(incumbent.Goal) is [_, ..] parts)
            new PartwiseSearch(workspace, parts).Run(best);
        else
            new Portfolio(workspace).Run();
    }

    private void UntilStopped(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // A model or a check was cut short. What was known before it still stands.
        }
    }

    private Audit Remember(Audit audit)
    {
        var met = first.Confirm(audit, checking);
        known.Add(met ?? audit);
        if (met is not null && Beats(met))
            best = met;
        return met ?? audit;
    }

    // Evaluates every measure, so that whoever reads the result never waits for one.
    private bool Beats(Audit audit)
    {
        long[] Values(Audit of) => [.. measures.Select(measure => of.ValueOf(measure, checking))];
        var values = Values(audit);
        return best is null || values.AsSpan().SequenceCompareTo(Values(best)) < 0;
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
