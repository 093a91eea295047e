using Constrained.Solver;
using FsCheck.Fluent;
using static Constrained.Tests.Questions;

namespace Constrained.Tests;

public class FlowTests
{
    private static readonly Properties[] Settled =
    [
        Properties.Feasible,
        Properties.EveryoneAssigned,
        Properties.StronglyNonwasteful,
        Properties.ParetoEfficient,
    ];

    private static readonly Measure[][] Orders =
    [
        [],
        [Measure.Unassigned],
        [Measure.Unassigned, Measure.RankSum],
        [Measure.RankSum, Measure.Unassigned],
        [Measure.WorstRank, Measure.RankSum],
    ];

    private static FsCheck.Gen<Market> Nested =>
        SmallMarkets.Any().Where(market => market is { StudentCount: > 0, Quotas.Tree: not null });

    [Fact]
    public void The_flow_alone_equals_brute_force_where_fairness_is_not_required() =>
        Seeded.ForAll(Nested, 50, market =>
        {
            var feasible = SolverTests.Feasible(market);
            foreach (var (required, order) in Settled.SelectMany(_ => Orders, ValueTuple.Create))
            {
                var options = new SolveOptions
                {
                    Require = required,
                    Minimize = order,
                    Methods = Methods.Flow,
                    Portfolio = [FlowOptimum.Method],
                };
                AssertOptimum(MatchingSolver.Solve(market, options), options, Best(feasible, options));
            }
        });

    [Fact]
    public void Elsewhere_it_is_a_bound() => ForQuestions(Nested, 80, 6, (market, options, best) =>
        {
            var goal = LastStage(market, options, best);
            if (goal.Objective?.BuiltIn is not (Measure.Unassigned or Measure.RankSum))
                return;
            var incumbent = new Incumbent(goal);
            new FlowOptimum(new Workspace(incumbent, options, default)).Run(1);
            Assert.InRange(best[0].ValueOf(goal.Objective), incumbent.Bound, incumbent.Value);
        });
}
