using Google.OrTools.Graph;

namespace Constrained.Solver;

/// <summary>The cheapest feasible matching under nested quotas, by OR-Tools' minimum-cost flow from the students up the quota tree.</summary>
internal static class MinimumCostFlow
{
    /// <summary>Each student's option, or an empty array if no matching is feasible. Null if the costs are too large for OR-Tools.</summary>
    /// <param name="table">The market.</param>
    /// <param name="cost">Of each option; <see cref="Costs.Infinite"/> forbids it.</param>
    public static int[]? Solve(OptionTable table, long[] cost)
    {
        NativeSolver.Require();
        var firstStudent = table.Root + 1;
        using var flow = new MinCostFlow(firstStudent + table.Students, cost.Length + table.Root);

        // Arc i stands for option i.
        for (var option = 0; option < cost.Length; option++)
        {
            var allowed = cost[option] < Costs.Infinite;
            var student = firstStudent + table.Student[option];
            flow.AddArcWithCapacityAndUnitCost(
                student,
                table.Place[option],
                allowed ? 1 : 0,
                allowed ? cost[option] : 0
            );
        }

        // A minimum is flow that is sent in advance: the node keeps that many, and its parent starts with them.
        var supply = new long[firstStudent];
        supply[table.Root] = -table.Students;
        foreach (var node in table.BottomUp)
        {
            var room = Math.Min(table.Capacity[node], table.Students) - table.Minimum[node];
            if (room < 0)
                return [];
            flow.AddArcWithCapacityAndUnitCost(node, table.Parent[node], room, 0);
            supply[node] -= table.Minimum[node];
            supply[table.Parent[node]] += table.Minimum[node];
        }
        for (var node = 0; node < firstStudent + table.Students; node++)
            flow.SetNodeSupply(node, node < firstStudent ? supply[node] : 1);

        return flow.Solve() switch
        {
            MinCostFlowBase.Status.OPTIMAL =>
            [
                .. Enumerable.Range(0, cost.Length).Where(option => flow.Flow(option) > 0),
            ],
            MinCostFlowBase.Status.INFEASIBLE => [],
            _ => null,
        };
    }
}
