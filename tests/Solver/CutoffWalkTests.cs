using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class CutoffWalkTests
{
    private const Properties Stable = Properties.Fair | Properties.Nonwasteful;

    private static readonly Properties[] Walked = [Properties.Fair, Stable, Vocabulary.DefaultRequired];

    [Theory]
    [InlineData(Shape.Plain)]
    [InlineData(Shape.Regional)]
    [InlineData(Shape.Minimum)]
    [InlineData(Shape.Nested)]
    [InlineData(Shape.Mixed)]
    public void Every_step_keeps_the_properties_and_most_walks_reach_the_optimum(Shape shape)
    {
        var (improvable, optimal) = (0, 0);
        Seeded.ForAll(
            SmallMarkets.Of(shape, ties: true, 6, 4).Where(market => market.Quotas.Tree is not null),
            150,
            market =>
            {
                var feasible = SolverTests.Feasible(market);
                foreach (var required in Walked)
                {
                    var meeting = feasible.Where(audit => audit.Satisfies(required)).ToList();
                    if (meeting.MaxBy(audit => audit.RankSum) is not { } worst)
                        continue;
                    var least = meeting.Min(audit => audit.RankSum);
                    var reached = Walk(worst, required);
                    Assert.InRange(reached, least, worst.RankSum);
                    improvable += least < worst.RankSum ? 1 : 0;
                    optimal += least < worst.RankSum && reached == least ? 1 : 0;
                }
            }
        );
        Assert.InRange(improvable, 15, int.MaxValue);
        Assert.InRange(optimal, 0.8 * improvable, improvable);
    }

    [Theory]
    [InlineData(Measure.Unassigned)]
    [InlineData(Measure.RankSum)]
    public void It_reaches_optima_that_no_mechanism_does(Measure measure)
    {
        var recipe = new MarketRecipe(60, 20)
        {
            Capacity = 3,
            ListLength = 3,
            PreferenceTies = 0.5,
            PriorityTies = 0.8,
        };
        var gained = 0L;
        for (var seed = 1; seed <= 4; seed++)
        {
            var market = new MarketGenerator(recipe).Generate(seed);
            var options = new SolveOptions
            {
                Require = Stable,
                Minimize = [measure],
                Methods = Methods.Model,
            };
            var least = MatchingSolver.Solve(market, options).Bounds[measure];
            var starts = StartingPoints.Of(market, default).Where(start => start.Satisfies(Stable)).ToList();
            gained += starts.Min(start => start.ValueOf(measure)) - least;

            var incumbent = new Incumbent(new Goal(market, Stable) { Objective = measure });
            starts.ForEach(incumbent.Consider);
            incumbent.RaiseBound(least);
            CutoffWalk.Method.Start(new Workspace(incumbent, options, default) { Starts = starts }).Run(100_000_000);
            Assert.Equal(least, incumbent.Value);
        }
        Assert.InRange(gained, 2, long.MaxValue);
    }

    private static long Walk(Audit start, Properties required)
    {
        var market = start.Matching.Market;
        var table = new OptionTable(market);
        var costs = new Costs(new Goal(market, required) { Objective = Measure.RankSum }, table);
        var walker = new Walker(table, costs, costs.OfOption, moody: true, new SeededRandom(1));
        walker.Offer(table.ChoicesIn(start.Placement.PairOf));
        for (var step = 0; step < 25; step++)
        {
            walker.Run(work: 1, enough: 0, default);
            Assert.True(Audit.Of(table.MatchingOf(walker.Current)).Satisfies(required));
        }
        Assert.Equal(walker.BestCost, Audit.Of(table.MatchingOf(walker.Best)).RankSum);
        return walker.BestCost;
    }
}
