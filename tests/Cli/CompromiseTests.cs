using Constrained.Experiments;
using Constrained.Solver;

namespace Constrained.Tests;

public sealed class CompromiseTests
{
    // Only s2 can fill the minimum of c2, and she then envies s1.
    private const string NeverFair = """
        { "students": [{ "name": "s1", "preferences": ["c1"] }, { "name": "s2", "preferences": ["c1", "c2"] }],
          "schools": [{ "name": "c1", "capacity": 1, "minimum": 1, "priorities": ["s2", "s1"] },
                      { "name": "c2", "capacity": 1, "minimum": 1, "priorities": ["s2"] }] }
        """;

    [Theory]
    [InlineData("fair", "--require feasible --minimize envious-students")]
    [InlineData("fair,strongly-nonwasteful", "--require strongly-nonwasteful --minimize envious-students")]
    public void Where_no_matching_is_fair_no_suggestion_requires_it(string required, string suggestion)
    {
        using var scratch = new Scratch();
        var market = scratch.Write("market.json", NeverFair);
        var text = Tool.Run("solve", market, "--require", required).Exits(1).Out;
        Assert.EndsWith($"The closest compromises:\n  constrained solve {market} {suggestion}\n", text);
        Tool.Run(["solve", market, .. suggestion.Split(' ')]).Exits(0);
    }

    [Theory]
    [InlineData(Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful)]
    [InlineData(Properties.Fair | Properties.Nonwasteful | Properties.EveryoneAssigned)]
    public void Every_suggestion_has_a_matching_and_a_feasible_market_gets_one(Properties required) =>
        Seeded.ForAll(SmallMarkets.Any(4, 3), 150, market =>
        {
            var compromises = Compromise.Closest(market, new SolveOptions { Require = required }, default);
            Assert.Equal(BruteForce.Matchings(market).Any(), compromises.Count > 0);
            Assert.All(compromises, compromise => Assert.NotEmpty(BruteForce.Matchings(market, compromise.Require)));
        });
}
