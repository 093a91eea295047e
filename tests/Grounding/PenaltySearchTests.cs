using Constrained.Solver;
using Constrained.Solver.Grounding;
using static Constrained.Tests.Grounding.Questions;

namespace Constrained.Tests.Grounding;

public class PenaltySearchTests
{
    // With so little work in a turn, a turn is one case, and the bound is checked after each.
    [Theory]
    [InlineData("blocking_pairs(m)")]
    [InlineData("sum(rank(s, m[s]) * rank(s, m[s]) for s in students) - 9 * unassigned(m)")]
    [InlineData("sum((1 + capacity(c)) * blocks(m, s, c) for s in students for c in schools) - rank_sum(m)")]
    [InlineData("sum(load(m, c) * load(m, c) for c in schools) + 4 * unassigned(m)")]
    [InlineData(
        "sum(m[s] is None and load(m, r) < 2 for s in students for r in regions) - sum(load(m, c) > 1 for c in schools)"
    )]
    public void Alone_it_proves_the_least_value_and_never_passes_it(string expression)
    {
        var measure = CatalogOf($"def value(m):\n    return {expression}\n").Measures("value")[0];
        var proved = 0;
        Seeded.ForAll(SmallMarkets.Any(5, 3), 50, market =>
        {
            var required = market.StudentCount % 2 == 0 ? Properties.EveryoneAssigned : Properties.Feasible;
            var goal = new Goal(market, required) { Objective = measure };
            if (!PenaltySearch.Method.Handles(goal))
                return;
            var least = BruteForce.Matchings(market, required).Min(each => (long?)ValueOf(each, measure))
                ?? long.MaxValue;
            var incumbent = new Incumbent(goal);
            var search = PenaltySearch.Method.Start(new Workspace(incumbent, new SolveOptions(), default));
            for (var turn = 0; turn < 5000 && !incumbent.IsProved; turn++)
            {
                search.Run(1);
                Assert.InRange(least, incumbent.Bound, incumbent.Value);
            }
            proved += incumbent.IsProved ? 1 : 0;
        });
        Assert.InRange(proved, 25, 50);
    }
}
