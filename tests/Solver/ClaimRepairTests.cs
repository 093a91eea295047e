using Constrained.Solver;

namespace Constrained.Tests;

public class ClaimRepairTests
{
    [Theory]
    [InlineData(Shape.Regional, false)]
    [InlineData(Shape.Regional, true)]
    [InlineData(Shape.Nested, false)]
    [InlineData(Shape.Mixed, true)]
    public void It_never_beats_brute_force_or_claims_a_bound(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties), 150, market =>
        {
            var incumbent = new Incumbent(new Goal(market, Properties.Fair) { Objective = Measure.ClaimingStudents });
            if (!ClaimRepair.Handles(incumbent.Goal))
                return;
            new ClaimRepair(incumbent).Run(50_000, CancellationToken.None);
            var least = SolverTests
                .Feasible(market)
                .Where(audit => audit.Fair)
                .Min(audit => (long?)audit.ClaimingStudents)
                ?? long.MaxValue;
            Assert.InRange(incumbent.Value, least, market.Quotas.HasMinimums ? long.MaxValue : market.StudentCount);
            Assert.Equal(0, incumbent.Bound);
        });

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
        var incumbent = new Incumbent(new Goal(market, Vocabulary.DefaultRequired));
        new ClaimRepair(incumbent).Run(100_000_000, CancellationToken.None);
        Assert.True(incumbent.Best?.Satisfies(Vocabulary.DefaultRequired));
    }
}
