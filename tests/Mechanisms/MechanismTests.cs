namespace Constrained.Tests;

public class MechanismTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Known_cases_give_their_matchings(string name)
    {
        var market = Cases.Market(name);
        foreach (var (mechanism, expected) in Cases.Get(name)["run"].AsObject())
        {
            Assert.Equal(
                Cases.Matching(expected["matching"], market).SchoolIndex,
                Mechanism.Named(mechanism).Match(market).SchoolIndex
            );
        }
    }

    [Theory]
    [InlineData(Shape.Plain)]
    [InlineData(Shape.Regional)]
    [InlineData(Shape.Minimum)]
    [InlineData(Shape.Nested)]
    [InlineData(Shape.Overlapping)]
    public void Each_mechanism_equals_its_literal_description(Shape shape) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties: false, 10, 5), 600, market =>
        {
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                Assert.True(
                    LiteralMechanisms
                        .Run(mechanism.Name, market)
                        .SequenceEqual(Definitions.Of(mechanism.Match(market))),
                    mechanism.Name
                );
            }
        });

    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void Each_mechanism_keeps_its_guarantees_and_leaves_the_market_unchanged(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 7, 4), 400, market =>
        {
            var (before, priorities) = (MarketFile.ToJson(market), market.PairPriority.ToArray());
            foreach (var mechanism in Mechanism.All.Where(each => each.Handles(market)))
            {
                foreach (var rule in Enum.GetValues<TieBreaking>())
                {
                    Assert.True(
                        Audit.Of(mechanism.Run(market, 5, rule).Matching).Satisfies(mechanism.GuaranteesOn(market)),
                        $"{mechanism} {rule}"
                    );
                }
            }
            Assert.Equal(before, MarketFile.ToJson(market));
            Assert.Equal(priorities, market.PairPriority);
        });

    [Fact]
    public void A_refusal_names_the_mechanisms_that_fit()
    {
        var error = Assert.Throws<InputException>(() =>
            Mechanism.Named("da").Match(Cases.Market("regional-cap-impossibility"))
        );
        Assert.Contains("Use acda, fda, sd, plda, ada or cutoff, or solve.", error.Message);
    }

    [Theory]
    [InlineData(2, 1, "do not both list each other")]
    [InlineData(1, 2, "room for 1 of 2")]
    public void Minimums_need_complete_lists_and_room_for_all(int capacity, int listed, string cause)
    {
        var market = new MarketBuilder()
            .AddStudent("s1", ["c"])
            .AddStudent("s2", ["c"])
            .AddSchool("c", capacity, new[] { "s1", "s2" }.Take(listed), minimum: 1)
            .Build();
        Assert.All(Mechanism.All, mechanism => Assert.False(mechanism.Handles(market)));
        Assert.Contains(cause, Mechanism.Named("esda").Refusal(market));
    }

    [Theory]
    [InlineData(1, 1, true)]
    [InlineData(2, 1, false)]
    [InlineData(1, 0, false)]
    public void Acda_takes_only_targets_that_guarantee_the_minimums(int first, int second, bool accepted) =>
        Assert.Equal(
            accepted,
            Mechanism
                .Named("acda")
                .Handles(
                    new MarketBuilder()
                        .AddStudent("s1", ["a", "b"])
                        .AddStudent("s2", ["a", "b"])
                        .AddSchool("a", 2, target: first)
                        .AddSchool("b", 2, minimum: 1, target: second)
                        .Build()
                )
        );

    [Fact]
    public void The_largest_quotas_cost_no_memory_or_time()
    {
        var market = new MarketBuilder()
            .AddStudent("s", ["b", "a"])
            .AddSchool("a", int.MaxValue)
            .AddSchool("b", int.MaxValue)
            .AddRegion("r", ["a", "b"], int.MaxValue - 1)
            .Build();
        Assert.All(Mechanism.All.Where(each => each.Handles(market)), mechanism =>
            Assert.Equal([1], mechanism.Match(market).SchoolIndex)
        );
    }
}
