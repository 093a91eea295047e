using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Drops every condition on envy, waste and efficiency, which leaves a minimum-cost flow. Its cost is a bound, and its
/// matching is the optimum whenever it meets the goal anyway: always if nothing was dropped.
/// </summary>
internal sealed class FlowOptimum(Workspace workspace) : IMethod
{
    // Below this the cutoff search finds the same bound in less time than OR-Tools takes to load.
    private const int LargeMarket = 20_000;

    private static readonly Scope Relaxable = Scope.NestedQuotas with
    {
        Properties = Scope.NestedQuotas.Properties | Properties.MasterListFair | Properties.ParetoEfficient,
    };

    private bool solved;

    public static Method Method { get; } =
        new(
            Methods.Flow,
            Handles,
            workspace => workspace.Goal.IsSmall ? Share.Fixed(1).Late() : Share.Fixed(1),
            workspace => new FlowOptimum(workspace)
        )
        {
            BytesPerPair = 250,
        };

    /// <summary>Whether it goes first and ends the search, so that other starts and a split into parts would be wasted.</summary>
    public static bool IsAllThatIsNeeded(Workspace workspace) =>
        !workspace.Goal.IsSmall && workspace.Uses(Method) && Settles(workspace.Goal);

    public void Run(long work)
    {
        if (solved)
            return;
        solved = true;
        var goal = workspace.Goal;
        var table = OptionTable.Of(goal.Market, workspace.Token);
        var costs = new Costs(Relaxed(goal), table);
        var cost = WithTiesBroken(goal, table);
        var choice = Abandonable.Await(Abandonable.Start(() => MinimumCostFlow.Solve(table, cost)), workspace.Token);
        if (choice is null)
            return;
        if (choice.Length < table.Students)
        {
            workspace.Incumbent.ProveImpossible();
            return;
        }

        // A matching that meets the goal costs at most the offset and its objective, and at least what the flow does.
        workspace.Incumbent.RaiseBound(choice.Sum(option => costs.OfOption[option]) - costs.Offset);
        var audit = Audit.Of(table.MatchingOf(choice));
        workspace.Incumbent.Consider(audit);
        if (goal.Settled is [] && Settles(goal) && workspace.Incumbent.IsProved)
            workspace.Incumbent.RankSumOfOptima = audit.RankSum;
    }

    private static bool Handles(Goal goal) =>
        Relaxable.Covers(goal)
        && goal.Market is { StudentCount: > 0, Quotas.Tree: not null }
        && Costs.Fit(Ranked(Relaxed(goal)))
        && (Settles(goal) || (goal.Size > LargeMarket && goal.Objective is { } objective && AddsUp(objective)));

    // The flow's matching has the least rank sum that its number of unassigned students allows, or the least of all.
    // A Pareto improvement would do better, so there is none, and no claim either.
    private static bool Settles(Goal goal) =>
        (goal.Required & (Properties.Fair | Properties.MasterListFair)) == 0 && goal.Measures.All(AddsUp);

    private static bool AddsUp(MatchingMeasure measure) => measure.BuiltIn is Measure.Unassigned or Measure.RankSum;

    private static Goal Relaxed(Goal goal) =>
        goal with
        {
            Settled = [.. goal.Settled.Where(each => AddsUp(each.Measure))],
        };

    // The same goal with the rank sum as its last measure, unless it counts that already.
    private static Goal Ranked(Goal goal) =>
        goal.Counts(Measure.RankSum)
            ? goal
            : goal with
            {
                Settled = [.. goal.Measures.Select(measure => (measure, 0L))],
                Objective = Measure.RankSum,
            };

    private static long[] WithTiesBroken(Goal goal, OptionTable table)
    {
        var cost = new Costs(Ranked(Relaxed(goal)), table).OfOption;
        for (var option = 0; option < cost.Length; option++)
        {
            if (!table.Allows(goal, option))
                cost[option] = Costs.Infinite;
        }
        return cost;
    }
}
