using Constrained.Solver;
using FsCheck;
using FsCheck.Fluent;
using static Constrained.Tests.Grounding.Questions;

namespace Constrained.Tests.Grounding;

public class RandomDefinitionTests
{
    private const int Count = 80;

    private static readonly Gen<Market> Markets = Gen.OneOf(SmallMarkets.Any(3, 3), SmallMarkets.AnyGeneral(4, 3))
        .Where(market => market.SchoolCount > 0 && market.StudentCount > market.Roster.FixedCount);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_solver_lists_the_matchings_that_have_a_property(bool overMatchings) =>
        ForAll(RandomDefinitions.Properties(overMatchings: overMatchings), (market, text) =>
            ListsTheSame(market, CatalogOf(text).Require(RandomDefinitions.Name))
        );

    [Fact]
    public void The_model_has_the_value_of_a_measure_in_every_matching() =>
        ForAll(RandomDefinitions.Measures(overMatchings: true), (market, text) =>
        {
            var catalog = CatalogOf(text + "\ndef is_worth(m, k):\n    return drawn(m) == k\n");
            var measure = catalog.Measures(RandomDefinitions.Name)[0];
            FindsTheLeast(market, default, measure);
            var values = BruteForce.Matchings(market).Select(matching => ValueOf(matching, measure));
            foreach (var value in values.Distinct().Take(1))
                ListsTheSame(market, catalog.Require($"is-worth:{value}"));
        });

    [Fact]
    public void An_error_in_a_property_is_never_taken_for_impossible()
    {
        var errors = 0;
        ForAll(RandomDefinitions.Properties(mayFail: true), (market, text) =>
        {
            var demands = CatalogOf(text).Require(RandomDefinitions.Name);
            if (Record.Exception(() => BruteForce.Matchings(market, demands).Count()) is null)
            {
                ListsTheSame(market, demands);
                return;
            }
            errors++;
            Assert.Contains(
                "test.py:",
                Assert
                    .Throws<InputException>(() => MatchingSolver.SolveAll(market, int.MaxValue, Options(demands)))
                    .Message
            );
        });
        Assert.InRange(errors, 1, Count - 1);
    }

    [Fact]
    public void An_error_in_a_measure_is_never_taken_for_optimal()
    {
        var errors = 0;
        ForAll(RandomDefinitions.Measures(mayFail: true), (market, text) =>
        {
            var measure = CatalogOf(text).Measures(RandomDefinitions.Name)[0];
            if (
                Record.Exception(() => BruteForce.Matchings(market).Sum(matching => ValueOf(matching, measure))) is null
            )
            {
                FindsTheLeast(market, default, measure);
                return;
            }
            errors++;
            Assert.Contains(
                "test.py:",
                Assert.Throws<InputException>(() => MatchingSolver.Solve(market, Options(default, measure))).Message
            );
        });
        Assert.InRange(errors, 1, Count - 1);
    }

    private static void ForAll(Gen<string> texts, Action<Market, string> body) =>
        Seeded.ForAll(Markets.Select(MarketFile.ToJson).Zip(texts), Count, drawn =>
            body(MarketFile.Parse(drawn.Item1), drawn.Item2)
        );
}
