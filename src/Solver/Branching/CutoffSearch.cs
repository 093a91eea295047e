namespace Constrained.Solver;

/// <summary>
/// Branch and bound over which quotas bind and where the cutoffs lie, for markets whose regions nest. A fixed number
/// of lanes work in rounds and meet between them, so the result is the same on any number of cores.
/// </summary>
/// <remarks>Invariant: each matching that meets the goal within the budget lies in an open domain of some lane.</remarks>
internal sealed class CutoffSearch : IMethod
{
    // Divides evenly among one, two, three or six cores.
    private const int Lanes = 6;
    private const double LeastShare = 1 / 8.0;

    private readonly Workspace workspace;
    private readonly Incumbent incumbent;
    private readonly Costs costs;
    private readonly Lazy<Lane>[] lanes;
    private readonly long target;
    private long reported;

    /// <summary>Searches for matchings better than the incumbent whose objective is at most <paramref name="target"/>.</summary>
    public CutoffSearch(Workspace workspace, long target)
    {
        var goal = workspace.Goal;
        var table = OptionTable.Of(goal.Market, workspace.Token);
        this.workspace = workspace;
        incumbent = workspace.Incumbent;
        costs = new Costs(goal, table);
        this.target = Math.Min(target, costs.Ceiling);
        lanes = new Lazy<Lane>[Lanes];
        for (var index = 0; index < Lanes; index++)
            lanes[index] = new Lazy<Lane>(() => new Lane(table, costs, goal.IsSparse, workspace.Stop));
        lanes[0].Value.OpenRoot(goal, Budget);
        if (lanes[0].Value.Open is [var root])
            RuledOut = PairsRuledOut(table, root);
        Report();
    }

    public static Method Method { get; } = new(Methods.Branching, Handles, ShareOf, Start) { IsComplete = true };

    /// <summary>For each pair, whether no matching sought holds it. Null if there is no such matching or the time ran out.</summary>
    public bool[]? RuledOut { get; }

    public bool IsDone => !workspace.IsOpen || incumbent.Bound > target;

    private IEnumerable<Lane> Started => lanes.Where(lane => lane.IsValueCreated).Select(lane => lane.Value);

    private long Work => Started.Sum(lane => lane.Work);

    // The highest cost that is still of interest.
    private long Budget => costs.Offset + Math.Min(target, incumbent.Value - 1);

    public static bool Handles(Goal goal) =>
        Scope.NestedQuotas.Covers(goal) && goal.Market.Quotas.Tree is not null && Costs.Fit(goal);

    public void Run(long work) => Search(work);

    /// <summary>Goes on for about so much work, and returns the work done, counting that of starting.</summary>
    public long Search(long work)
    {
        var before = reported;
        while (!IsDone && Work < before + work)
            RunRound();
        reported = Work;
        return reported - before;
    }

    // With ties its rules are weak, so it must earn its share, and for a large stable matching the linear program goes first.
    public static Share ShareOf(Workspace workspace)
    {
        var goal = workspace.Goal;
        if (!goal.HasTies || goal.Objective is null)
            return Share.Fixed(1);
        return Strategies.IsStability(goal) && !goal.IsSmall
            ? Share.Fixed(LeastShare) with
            {
                Setup = 1,
            }
            : new Share(First: 1, LeastShare, Most: 1);
    }

    private static CutoffSearch Start(Workspace workspace)
    {
        var search = new CutoffSearch(workspace, long.MaxValue);
        workspace.Incumbent.RuledOut = search.RuledOut;
        return search;
    }

    private static bool[] PairsRuledOut(OptionTable table, Domain root)
    {
        var ruledOut = new bool[table.Market.PairPriority.Length];
        for (var option = 0; option < root.Marks.Length; option++)
        {
            if (table.Pair[option] >= 0)
                ruledOut[table.Pair[option]] = root.Marks[option] == Marks.RuledOut;
        }
        return ruledOut;
    }

    private void RunRound()
    {
        var busy = ShareOut();
        var budget = Budget;
        Together.Run(busy, workspace.Options.Workers, lane => lane.Run(budget, workspace.Options.Pace.Round));
        foreach (var lane in busy)
        {
            if (lane.Found is var (matching, cost))
                incumbent.Accept(matching, cost - costs.Offset, "the cutoff search");
        }
        Report();
    }

    private List<Lane> ShareOut()
    {
        foreach (var idle in lanes.Where(lane => !lane.IsValueCreated || lane.Value.Open.Count == 0))
        {
            if (Started.MaxBy(lane => lane.Open.Count) is { Open.Count: > 1 } busiest)
                idle.Value.TakeFrom(busiest);
        }
        return [.. Started.Where(lane => lane.Open.Count > 0)];
    }

    private void Report()
    {
        // A cancelled lane drops domains that it has not searched, which breaks the invariant.
        if (workspace.Stop.IsSet)
            return;
        var least = Budget + 1;
        foreach (var domain in Started.SelectMany(lane => lane.Open))
            least = Math.Min(least, domain.Bound);
        var bound = least - costs.Offset;
        if (bound > costs.Ceiling)
            incumbent.Close();
        else
            incumbent.RaiseBound(bound);
    }
}
