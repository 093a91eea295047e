using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Local search among the fair matchings of a market with ties, for few unassigned students or a low rank sum.</summary>
internal sealed class CutoffWalk : IMethod
{
    private const int Walkers = 2;

    // Its records come far apart, so it keeps its share while it finds none.
    private static readonly Share Steady = new(First: 2, Least: 2, Most: 4);

    private static readonly Scope Walkable = Scope.NestedQuotas with
    {
        Measures = [Measure.Unassigned, Measure.RankSum],
    };

    private readonly Workspace workspace;
    private readonly OptionTable table;
    private readonly Costs costs;
    private readonly Walker[] walkers;

    private CutoffWalk(Workspace workspace)
    {
        this.workspace = workspace;
        var goal = workspace.Goal;
        table = OptionTable.Of(goal.Market, workspace.Token);
        costs = new Costs(goal, table);

        // An option that the goal forbids is only dear, so that the walk can start from a matching that has some.
        var penalty = 1 + (2 * costs.OfOption.DefaultIfEmpty().Max());
        long[] cost = [.. costs.OfOption.Select((each, option) => table.Allows(goal, option) ? each : each + penalty)];
        walkers =
        [
            .. Enumerable
                .Range(0, Walkers)
                .Select(index => new Walker(table, costs, cost, moody: index == 0, SeededRandom.For(3, index))),
        ];
        foreach (var start in workspace.Starts.Where(start => start.Satisfies(goal.Required & Audit.AlwaysChecked)))
            Offer(start);
    }

    public static Method Method { get; } =
        new(
            Methods.Heuristics,
            Handles,
            workspace => workspace.Goal.IsSmall ? Steady.Late() : Steady,
            workspace => new CutoffWalk(workspace)
        )
        {
            BytesPerPair = 150,
        };

    public void Run(long work)
    {
        var incumbent = workspace.Incumbent;
        if (incumbent.Best is { } best)
            Offer(best);
        if (walkers[0].BestCost == long.MaxValue)
            return;
        var round = Math.Min(work / Walkers, workspace.Options.Pace.Round) + 1;
        for (var left = work; left > 0 && workspace.IsOpen; left -= Walkers * round)
        {
            var enough = costs.Offset + incumbent.Bound;
            var records = Array.ConvertAll(walkers, walker => walker.BestCost);
            Together.Run(walkers, workspace.Options.Workers, walker => walker.Run(round, enough, workspace.Stop));
            foreach (var walker in walkers.Where((walker, index) => walker.BestCost < records[index]))
                HandIn(walker);
        }
    }

    // Without ties the cutoffs leave no choice.
    private static bool Handles(Goal goal) =>
        Walkable.Covers(goal)
        && goal.Market.Quotas.Tree is not null
        && goal.Required.Has(Properties.Fair)
        && goal.HasTies
        && Costs.Fit(goal);

    private void Offer(Audit start)
    {
        var choice = table.ChoicesIn(start.Placement.PairOf);
        foreach (var walker in walkers)
            walker.Offer(choice);
    }

    private void HandIn(Walker walker)
    {
        var audit = Audit.Of(table.MatchingOf(walker.Best));
        if (!audit.Satisfies(workspace.Goal.Required & Audit.AlwaysChecked))
            throw workspace.Incumbent.Rejection(audit, "the walk over cutoffs");
        workspace.Incumbent.Consider(audit);
    }
}
