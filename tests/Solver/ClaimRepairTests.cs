using Constrained.Solver;

namespace Constrained.Tests;

public class ClaimRepairTests
{
    [Theory]
    [InlineData(Shape.Regional, false)]
    [InlineData(Shape.Regional, true)]
    [InlineData(Shape.Nested, false)]
    [InlineData(Shape.Mixed, true)]
    public void It_never_beats_brute_force_or_claims_a_bound(Shape shape, bool ties)
    {
        var (possible, least) = (0, 0);
        Seeded.ForAll(SmallMarkets.Of(shape, ties), 150, market =>
        {
            var workspace = FewestClaims(market);
            if (!workspace.Uses(ClaimRepair.Method))
                return;
            new ClaimRepair(workspace).Run(50_000);
            var fair = SolverTests.Feasible(market).Where(audit => audit.Fair);
            var fewest = fair.Min(audit => (long?)audit.ClaimingStudents) ?? long.MaxValue;
            Assert.InRange(workspace.Incumbent.Value, fewest, long.MaxValue);
            Assert.Equal(0, workspace.Incumbent.Bound);
            possible += fewest < long.MaxValue ? 1 : 0;
            least += fewest < long.MaxValue && workspace.Incumbent.Value == fewest ? 1 : 0;
        });
        Assert.InRange(possible, 20, 150);
        Assert.InRange(least, 0.8 * possible, possible);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void It_leaves_fewer_claims_than_plda(int minimum)
    {
        var recipe = new MarketRecipe(48, 8)
        {
            Alpha = 0.3,
            ListLength = 8,
            Capacity = 12,
            Minimum = minimum,
            Regions = 2,
            RegionCap = 26,
        };
        var (before, after) = (0L, 0L);
        for (var seed = 1; seed <= 10; seed++)
        {
            var workspace = FewestClaims(new MarketGenerator(recipe).Generate(seed));
            var repair = new ClaimRepair(workspace);
            before += workspace.Incumbent.Best.ClaimingStudents;
            repair.Run(200_000);
            after += workspace.Incumbent.Best.ClaimingStudents;
        }
        Assert.InRange(after, 0, (before / 2) - 1);
    }

    [Fact]
    public void It_settles_the_claims_that_plda_leaves_in_a_sparse_market()
    {
        var market = new MarketGenerator(
            new MarketRecipe(3000, 300)
            {
                Alpha = 0.04,
                ListLength = 12,
                Capacity = 20,
                Regions = 30,
                RegionCap = 110,
            }
        ).Generate(1);
        Assert.False(Audit.Of(Mechanism.Named("plda").Match(market)).StronglyNonwasteful);
        var workspace = Alone(new Goal(market, Vocabulary.DefaultRequired));
        new ClaimRepair(workspace).Run(100_000_000);
        Assert.True(workspace.Incumbent.Best?.Satisfies(Vocabulary.DefaultRequired));
    }

    private static Workspace FewestClaims(Market market) =>
        Alone(new Goal(market, Properties.Fair) { Objective = Measure.ClaimingStudents });

    private static Workspace Alone(Goal goal) => new(new Incumbent(goal), new SolveOptions(), default);
}
