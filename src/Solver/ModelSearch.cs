using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Asks CP-SAT for a better matching, with one strategy on each of two cores.</summary>
internal sealed class ModelSearch(Incumbent incumbent, bool[]? ruledOut, CancellationToken stop, int workers = 1)
    : IMethod
{
    private const string Engine = "CP-SAT";

    // The defaults add presolve and linear programming, which see the counting arguments that clause learning cannot.
    private const string FullSearch = "linearization_level:2";

    // With less effort than this for its size, the second strategy would only get through presolve, at three times the memory.
    private const double PairsPerEffort = 10_000;

    // CP-SAT counts its effort in about seconds.
    private const double EffortPerWork = 1e-8;

    // It starts afresh in each turn, so where it is the main method its turns are long.
    private const double ShareAlone = 40;

    // Where the cutoff search applies that is nearly always faster, though less so with ties.
    private const double ShareBesideBranching = 0.01;
    private const double ShareWithTies = 0.2;
    private const double PairsLoadedPerSlice = 10_000;

    private readonly GoalModel model = new(incumbent.Goal, ruledOut, stop);

    /// <summary>The model takes every goal.</summary>
    public static Method Method { get; } = new(Methods.Model, _ => true, ShareOf, Start);

    public void Run(long work)
    {
        var effort = work * EffortPerWork;
        var (solver, toBeat) = (model.ToSolver(incumbent.Best, stop), incumbent.Value);
        var plain = CpSat.PlainSearch + (incumbent.Goal.Objective is null ? "" : " optimize_with_core:true");
        using var settled = CancellationTokenSource.CreateLinkedTokenSource(stop);

        // The first strategy's matching is the one returned, so the second may only cut it short with "there is none".
        SatAnswer Second()
        {
            var answer = solver.Solve(FullSearch + CpSat.Effort(effort), settled.Token);
            if (answer.Status == Satisfiability.Unsatisfiable)
                settled.Cancel();
            return answer;
        }

        var both = effort >= incumbent.Goal.Market.PairPriority.Length / PairsPerEffort;
        var second =
            both && workers > 1
                ? Task.Factory.StartNew(
                    Second,
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
                : null;
        SatAnswer first;
        try
        {
            first = solver.Solve(plain + CpSat.Effort(effort), settled.Token);
            if (first.IsFinal || first.Status == Satisfiability.Unsatisfiable)
                settled.Cancel();
        }
        finally
        {
            ((IAsyncResult?)second)?.AsyncWaitHandle.WaitOne();
        }
        Take(first, toBeat);
        if (both && !incumbent.IsProved)
            Take(second is null ? Second() : second.GetAwaiter().GetResult(), toBeat);
    }

    /// <summary>Lists the matchings that meet the goal until <paramref name="found"/> returns false. True if that was all of them.</summary>
    public bool Enumerate(Func<Audit, bool> found)
    {
        using var enough = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var wanted = true;
        var answer = model
            .ToSolver(null, stop)
            .Solve(CpSat.PlainSearch + " enumerate_all_solutions:true", enough.Token, values =>
            {
                if (wanted && !(wanted = found(incumbent.Accept(model.Decode(values), 0, Engine))))
                    enough.Cancel();
            });
        return wanted && (answer.IsFinal || answer.Status == Satisfiability.Unsatisfiable);
    }

    private static Share ShareOf(Workspace workspace)
    {
        var goal = workspace.Goal;
        if (!workspace.Uses(CutoffSearch.Method) || goal.IsSparse)
            return Share.Fixed(ShareAlone);
        var share = Share.Fixed(goal.HasTies ? ShareWithTies : ShareBesideBranching);
        return share with { Setup = Math.Max(1, goal.Market.PairPriority.Length / PairsLoadedPerSlice) };
    }

    private static ModelSearch Start(Workspace workspace) =>
        new(
            workspace.Incumbent,
            workspace.RuledOut ?? Pruning.RuledOut(workspace),
            workspace.Stop.Token,
            workspace.Options.Workers
        );

    private void Take(SatAnswer answer, long toBeat)
    {
        if (answer.Values is { } values)
            incumbent.Accept(model.Decode(values), model.ObjectiveOf(values), Engine);
        incumbent.RaiseBound(answer.Status == Satisfiability.Unsatisfiable ? toBeat : Math.Min(answer.Bound, toBeat));
    }
}
