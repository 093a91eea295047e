namespace Constrained.Solver;

/// <summary>Asks CP-SAT for a better matching, with one strategy on each of two cores: clause learning, and linear programming.</summary>
/// <remarks>
/// When both strategies would finish, the leader's matching is the one returned, whichever core is faster. So the leader
/// stops the other when it ends, and the other stops the leader only with "there is none".
/// </remarks>
internal sealed class ModelSearch : IMethod
{
    private const string Engine = "CP-SAT";

    // It starts afresh in each turn, so where it is the main method its turns are long.
    private const double ShareAlone = 40;

    // Where the cutoff search applies it is nearly always faster, though less so with ties.
    private const double ShareBesideBranching = 0.01;
    private const double ShareBesideBranchingWithTies = 0.2;

    // A turn should be worth more than loading the model. Presolve and the first linear program take four times that.
    private const double PairsLoadedPerSlice = 10_000;
    private const double PairsPresolvedPerSlice = 2_500;

    // For existence clause learning is the likelier winner, so the second strategy joins later.
    private const double PairsPresolvedForExistence = 1_000;

    // What the second strategy adds.
    private const long LinearBytesPerPair = 7_000;

    // With ties the linear program is the best proof there is. Past this size it slows down far more than CP-SAT
    // counts, so its share falls with the square.
    private const double QuickLinearProgram = 5_000;
    private static readonly Share ForOptimumWithTies = new(First: 2, Least: 0.5, Most: 2) { Setup = 1 };

    private readonly Workspace workspace;
    private readonly Incumbent incumbent;
    private readonly GoalModel model;
    private bool linearLeads;

    private ModelSearch(Workspace workspace)
    {
        this.workspace = workspace;
        incumbent = workspace.Incumbent;
        model = new GoalModel(workspace.Goal, incumbent.RuledOut ?? Pruning.RuledOut(workspace), workspace.Token);
        linearLeads = workspace.Goal.Objective is not null && !model.IsRelaxed;
    }

    /// <summary>The model takes every goal.</summary>
    public static Method Method { get; } =
        new(Methods.Model, _ => true, ShareOf, workspace => new ModelSearch(workspace))
        {
            BytesPerPair = 3_500,
            IsComplete = true,
        };

    public void Run(long work)
    {
        // A relaxed model is solved again after each cut, for as long as the turn lasts.
        var effort = work * Pace.EffortPerWork;
        var loading = workspace.Goal.Size / PairsLoadedPerSlice * Pace.Default.FirstSlice * Pace.EffortPerWork;
        var refined = true;
        while (refined && effort > 0 && workspace.IsOpen)
        {
            var toBeat = incumbent.Value;
            var answers = Race(effort);
            refined = false;
            foreach (var answer in answers)
                refined |= Take(answer, toBeat);
            effort -= answers[0].Effort + loading;
        }
    }

    private static Share ShareOf(Workspace workspace)
    {
        var goal = workspace.Goal;
        var branches = workspace.Uses(CutoffSearch.Method) && !goal.IsSparse;
        if (goal.Objective is not null && goal.HasTies && (branches || workspace.Uses(CutoffWalk.Method)))
        {
            var scale = Math.Min(1, QuickLinearProgram / goal.Size);
            return ForOptimumWithTies.Times(scale * scale) with { Setup = ForOptimumWithTies.Setup };
        }
        if (branches)
        {
            var share = Share.Fixed(goal.HasTies ? ShareBesideBranchingWithTies : ShareBesideBranching);
            return share with { Setup = Math.Max(1, goal.Size / PairsLoadedPerSlice) };
        }
        if (goal.Objective is null)
            return Share.Fixed(ShareAlone);

        // Short first turns keep a strategy that has finished from waiting long for the leader.
        var first = Math.Clamp(2 * SlicesToPresolve(goal), 1, ShareAlone);
        return new Share(first, Least: first, Most: ShareAlone);
    }

    private static double SlicesToPresolve(Goal goal) =>
        goal.Size / (goal.Objective is null ? PairsPresolvedForExistence : PairsPresolvedPerSlice);

    private static bool HasEnded(SatAnswer answer) => answer.IsFinal || answer.Status == Satisfiability.Unsatisfiable;

    // The answers that count, the leader's first.
    private List<SatAnswer> Race(double effort)
    {
        var goal = workspace.Goal;
        var worthPresolve = effort >= SlicesToPresolve(goal) * workspace.Options.Pace.FirstSlice * Pace.EffortPerWork;
        var needsLinear = goal.Objective is not null && Strategies.IsStability(goal);
        var both = (worthPresolve || needsLinear) && workspace.Memory.Admits(LinearBytesPerPair * goal.Size);
        var settled = new CancellationTokenSource();
        using var link = workspace.Token.Register(settled.Cancel);
        if (!both)
            return [Await(Begin(linear: false, effort, settled))];

        var leader = Begin(linearLeads, effort, settled);
        Task<SatAnswer>? other = null;
        try
        {
            other = workspace.Options.Workers > 1 ? Begin(!linearLeads, effort, settled) : null;
            var first = Await(leader);
            if (HasEnded(first))
                return [first];
            var second = Await(other ??= Begin(!linearLeads, effort, settled));
            if (second.Status == Satisfiability.Unsatisfiable)
                return [second];
            if (second.Bound > first.Bound)
                linearLeads = !linearLeads;
            return [first, second];
        }
        finally
        {
            settled.Cancel();
            if (other is not null)
                Abandonable.Await(other, settled.Token);
        }
    }

    private Task<SatAnswer> Begin(bool linear, double effort, CancellationTokenSource settled)
    {
        var goal = workspace.Goal;
        var best = incumbent.Best;
        var strategy = linear ? Strategies.Linear(goal) : Strategies.ClauseLearning(goal);
        var solver = model.ToSolver(
            best,
            workspace.Token,
            linearRows: linear && (goal.Objective is not null || Strategies.IsStability(goal))
        );
        return Abandonable.Start(() =>
        {
            var answer = solver.Solve(strategy + CpSat.Effort(effort), settled.Token);
            if (answer.Status == Satisfiability.Unsatisfiable)
                settled.Cancel();
            return answer;
        });
    }

    private SatAnswer Await(Task<SatAnswer> search) => Abandonable.Await(search, workspace.Token) ?? SatAnswer.Unknown;

    // True if the solution was one of the relaxation only, and has been cut off.
    private bool Take(SatAnswer answer, long toBeat)
    {
        // The model holds only the matchings that beat the incumbent, so its bound says nothing past that.
        incumbent.RaiseBound(answer.Status == Satisfiability.Unsatisfiable ? toBeat : Math.Min(answer.Bound, toBeat));
        if (
            answer.Values is not { } values
            || incumbent.TryAccept(model.Decode(values), answer.Objective, out var audit)
        )
        {
            return false;
        }

        return model.Refine(values) ? true : throw incumbent.Rejection(audit, Engine);
    }
}
