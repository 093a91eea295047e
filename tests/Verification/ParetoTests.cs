namespace Constrained.Tests;

public class ParetoTests
{
    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void The_checker_equals_the_definition_and_its_witness_improves(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 4, 4), 150, Compare);

    [Theory]
    [MemberData(nameof(SmallMarkets.ExtrasTiesAndMixed), MemberType = typeof(SmallMarkets))]
    public void The_same_holds_for_each_further_kind_alone_and_mixed(Extras extras, bool ties, bool mixed) =>
        Seeded.ForAll(SmallMarkets.General(extras, ties, mixed, 4, 4), 60, Compare);

    [Fact]
    public void The_same_holds_for_any_combination() => Seeded.ForAll(SmallMarkets.AnyGeneral(4, 4), 600, Compare);

    private static void Compare(Market market)
    {
        var feasible = BruteForce
            .Matchings(market)
            .Select(matching => (Matching: matching, Ranks: Definitions.Ranks(market, Definitions.Of(matching))))
            .ToList();
        foreach (var (matching, ranks) in feasible)
        {
            var audit = Audit.Of(matching, Properties.ParetoEfficient);
            var efficient = !feasible.Any(other => Dominates(other.Ranks, ranks));
            Assert.Equal(efficient, audit.Satisfies(Properties.ParetoEfficient));
            var improved = Definitions.Of(matching);
            foreach (var move in audit.AgainstOnly(Properties.ParetoEfficient))
                improved[move.Student.Value.Index] = move.School;
            Assert.True(
                efficient
                    || (Definitions.Feasible(market, improved) && Dominates(Definitions.Ranks(market, improved), ranks))
            );
        }
    }

    [Fact]
    public void A_cycle_through_every_student_of_a_large_market_is_found()
    {
        const int Size = 50_000;
        var builder = new MarketBuilder();
        for (var index = 0; index < Size; index++)
            builder.AddStudent($"s{index}", [$"c{(index + 1) % Size}", $"c{index}"]).AddSchool($"c{index}", 1);
        var audit = Audit.Of(new Matching(builder.Build(), [.. Enumerable.Range(0, Size)]), Properties.ParetoEfficient);
        Assert.Equal(Size, audit.AgainstOnly(Properties.ParetoEfficient).Count());
    }

    [Theory]
    [InlineData("""{"s": "b", "t": null}""", "60", 0, "true")]
    [InlineData("""{"s": "b", "t": null}""", "0", 3, null)]
    [InlineData("""{"s": null, "t": null}""", "60", 1, "false")]
    [InlineData("""{"s": "b", "t": "a"}""", "60", 1, null)]
    public void Check_reports_efficiency_only_when_it_is_settled(
        string matching,
        string seconds,
        int exit,
        string? efficient
    )
    {
        using var scratch = new Scratch();
        var market = new MarketBuilder()
            .AddStudent("s", ["b"])
            .AddStudent("t", ["a", "c"])
            .AddSchool("a", 1)
            .AddSchool("b", 1)
            .AddSchool("c", 1)
            .AddRegion("left", ["a", "b"], 1)
            .AddRegion("right", ["b", "c"], 1)
            .Build();
        var result = Tool.Run(
            "check",
            scratch.Write("m.json", market),
            scratch.Write("x.json", matching),
            "--require",
            "pareto-efficient",
            "--time-limit",
            seconds,
            "--json"
        );
        Assert.Equal(efficient, result.Exits(exit).Json["audit"]["paretoEfficient"]?.ToJsonString());
    }

    private static bool Dominates(int[] ranks, int[] others) =>
        ranks.Zip(others).All(pair => pair.First <= pair.Second) && ranks.Sum() < others.Sum();
}
