using Constrained.Definitions;

namespace Constrained.Tests;

public class DefinitionMeaningTests
{
    private static readonly Market Market = MarketFile.Parse(
        """
        {"students": [{"name": "Ann", "preferences": ["Optics", "Logic"]}, {"name": "Bob", "preferences": ["Optics", "Logic"]},
                      {"name": "Cy", "preferences": ["Logic", "Optics"]}],
         "schools": [{"name": "Optics", "capacity": 1, "priorities": ["Cy", "Ann", "Bob"]},
                     {"name": "Logic", "capacity": 1, "priorities": ["Bob", "Cy", "Ann"]}]}
        """
    );

    // Only Bob is placed, at Optics.
    private static readonly Assignment OnlyBob = new([-1, 0, -1], 2);

    [Theory]
    [InlineData("no-vacant-school", "s = Ann, c = Logic|s = Cy, c = Logic")]
    [InlineData(
        "stable",
        "s = Ann, c = Optics, t = Bob|s = Ann, c = Logic|s = Cy, c = Optics, t = Bob|s = Cy, c = Logic"
    )]
    [InlineData("envy-free-up-to:0", "s = Ann|s = Cy")]
    [InlineData("envy-free-up-to:1", null)]
    [InlineData("relaxed-stable", "s = Ann, c = Optics, t = Bob")]
    [InlineData("quorum-stable", "c = Optics, s = Ann, t = Bob|c = Logic, s = Ann")]
    public void WitnessesAreTheFailingInstances(string name, string? expected) =>
        Assert.Equal(expected?.Split('|') ?? [], Witnesses(DefinitionSet.Shipped.Named(name), OnlyBob));

    [Theory]
    [InlineData("all([m[s] is not None for s in students])", "s = Ann|s = Cy")]
    [InlineData("all(m[a] != m[b] for a, b in combinations(students, 2))", "a = Ann, b = Cy")]
    [InlineData("all(m[pair[0]] != m[pair[1]] for pair in combinations(students, 2))", "pair = [Ann, Cy]")]
    [InlineData("all(k > 0 for k in [0, 1]) or all(load(m, c) for c in schools)", "c = Logic")]
    [InlineData("any(m[s] for s in students) and not any(k == 2 for k in range(3))", "k = 2")]
    [InlineData("all(all(s != students[0] for s in students) for s in [students[1]])", "s = Bob, s' = Ann")]
    [InlineData("all(6 // k > 6 for k in [1, 0])", "k = 1")]
    [InlineData(
        "not any(x[students[0]] and x[students[1]] == schools[0] for x in matchings)",
        "x = {Ann: Logic, Bob: Optics, Cy: None}"
    )]
    [InlineData("all(x and x in schools and load(m, x) > 0 for x in regions + schools)", "x = Logic")]
    [InlineData("imbalance(m) == 0", "")]
    public void WitnessesFollowTheLogic(string expression, string expected) =>
        Assert.Equal(expected.Split('|'), Witnesses(Property(expression), OnlyBob));

    [Fact]
    public void AWitnessNamesTheBuiltInPropertyThatFailed()
    {
        var witness = Assert.Single(
            DefinitionSet.Shipped.Named("best-fair").Witnesses(new CheckedWorld(Market), OnlyBob, 5)
        );
        Assert.Equal(Properties.Fair, witness.BuiltIn);
        Assert.Same(OnlyBob, witness.BuiltInOf);
    }

    [Fact]
    public void AWitnessWritesOutTheLie()
    {
        var axiom = DefinitionSet.Parse("def p(f): return strategyproof(f)").Named("p");
        var world = new CheckedWorld(Market) { Tested = market => Mechanism.Named("boston").Match(market).SchoolIndex };
        var witness = Assert.Single(axiom.Witnesses(world, null, 5));
        Assert.Equal("s = Bob, x = the market in which Bob lists Logic > Optics", WitnessText.Of(witness, Market));
    }

    [Theory]
    [InlineData("lies(market, [students[0]])", false, false, 2)]
    [InlineData("lies(market, [students[0], students[0]])", true, false, 5)]
    [InlineData("lies(market, students)", true, false, 125)]
    [InlineData("lies(market, [])", true, false, 1)]
    [InlineData("lies(market, [schools[0]])", true, false, 16)]
    [InlineData("lies(market, schools)", false, true, 24 * 24)]
    [InlineData("[x for x in lies(market, students) if x == market]", true, false, 1)]
    [InlineData("promotions(market, students[0])", false, false, 2)]
    [InlineData("promotions(market, students[1])", false, false, 1)]
    public void LiesAreThoseOfTheScope(string markets, bool shortLists, bool ties, int count) =>
        Assert.Equal(
            count,
            Property($"len({markets})")
                .ValueOf(new CheckedWorld(Market) { ShortLists = shortLists, Ties = ties }, OnlyBob)
        );

    [Theory]
    [InlineData("m[students[0]] is None", false, true)]
    [InlineData("load(m, schools[-1]) == 0", true, false)]
    [InlineData("all(load(m, members(r)[0]) == 0 for r in regions)", true, false)]
    [InlineData("all(ahead(s, t) for s, t in combinations(students, 2))", false, true)]
    [InlineData("all(ahead(s, t) for s, t in permutations(students, 2))", true, true)]
    [InlineData("all(ahead(p[0], p[1]) for p in permutations(students, 2))", true, true)]
    [InlineData("all(feasible(move(m, s, c)) for s, c in [(s, c) for s in students for c in schools])", true, true)]
    [InlineData("[m[s] for s in students] == schools", false, false)]
    [InlineData("[load(m, c) for c in schools] == [1, 0]", true, false)]
    [InlineData("all([s] in [students] for s in students)", false, true)]
    [InlineData("m == matchings[0]", false, false)]
    [InlineData("m == fda(market)", true, false)]
    [InlineData("all(c in schools + [None] for c in [m[s] for s in students])", true, true)]
    public void OnlyOrderBreaksSymmetry(string expression, bool inStudents, bool inSchools)
    {
        var footprint = Property(expression).Footprint;
        Assert.Equal((inStudents, inSchools), (footprint.SymmetricInStudents, footprint.SymmetricInSchools));
    }

    [Fact]
    public void HerNamesHideShippedOnesOnlyFromHerFiles()
    {
        var definitions = DefinitionSet.Of([
            new(
                "a.py",
                "def wants(m, s, c): return False\ndef rank(s): return 7\ndef calm(m): return not any(wants(m, s, c) for s in students for c in schools)"
            ),
            new("b.py", "def imbalance(m): return rank(None) + blocking_pairs(m)"),
        ]);
        var world = new CheckedWorld(Market);
        Assert.True(definitions.Named("calm").Holds(world, OnlyBob));
        Assert.Equal(7 + 4, definitions.Named("imbalance").ValueOf(world, OnlyBob));
        Assert.Single(definitions.Names, "imbalance");
    }

    [Fact]
    public void EachFileKeepsItsOwnHelper()
    {
        var definitions = DefinitionSet.Of([
            new("a.py", "def k(m): return 1\ndef a(m): return k(m)"),
            new("b.py", "def k(m): return 2\ndef b(m): return k(m)"),
        ]);
        Assert.Equal(2, definitions.Named("b").ValueOf(new CheckedWorld(Market), OnlyBob));
        Assert.Contains(
            "both at a.py:1:5 and at b.py:1:5",
            Assert.Throws<InputException>(() => definitions.Named("k")).Message
        );
    }

    [Theory]
    [InlineData("def p(m, k, g): return unassigned(g(market)) <= k", DefinitionKind.Property)]
    [InlineData("def p(f, g): return dominates(g, f)", DefinitionKind.Axiom)]
    [InlineData("def p(m, c): return load(m, c)", null)]
    [InlineData("def p(m, a, b): return len(a + b)", null)]
    [InlineData("def p(mu): return fair(mu)", null)]
    [InlineData("def p(): return 3", null)]
    [InlineData("def p(m): return 2 * m\ndef q(m): return p(unassigned(m))", null)]
    [InlineData(
        "\uFEFF'''Notes.'''\r\ndef p(m):\r\n\tr'''\\mu'''\r\n\ta, b = 1, 2\r\n\treturn a \\\r\n + b",
        DefinitionKind.Measure
    )]
    public void TheKindFollowsFromParametersAndResult(string text, DefinitionKind? kind) =>
        Assert.Equal(kind, DefinitionSet.Parse(text).FindEntry("p").Kind);

    [Theory]
    [InlineData("envy-free", Properties.Fair)]
    [InlineData("no-claims", Properties.Nonwasteful)]
    [InlineData("no-moves", Properties.StronglyNonwasteful)]
    public void RestatedPropertiesEqualTheBuiltInOnes(string name, Properties builtIn)
    {
        var definition = DefinitionSet.Load(Repo.Path("examples", "definitions", "restated.py")).Named(name);
        Seeded.ForAll(SmallMarkets.Any(4, 3), 150, market =>
        {
            var world = new CheckedWorld(market);
            Assert.All(world.Matchings(), matching =>
                Assert.Equal(world.Has(builtIn, matching), definition.Holds(world, matching))
            );
        });
    }

    [Fact]
    public void LongListsGiveTheRanksOfShortOnes()
    {
        int[][] lists =
        [
            [.. Enumerable.Range(0, 900).Reverse()],
            [.. Enumerable.Range(0, 40).Select(item => item * 7)],
            [5, 3],
        ];
        var ranks = new ListRanks(RankedLists.Strict(lists), 1000);
        foreach (var (list, items) in lists.Index())
        {
            for (var item = 0; item < 1000; item++)
            {
                Assert.Equal(
                    items.Contains(item) ? Array.IndexOf(items, item) : Market.NotListed,
                    ranks.RankOf(list, item)
                );
            }
        }
    }

    [Fact]
    public void TheProfilesRunOverEveryRank()
    {
        Assert.Equal(["rank-or-worse:2", "rank-or-worse:3"], Profiles.Expand("greedy", Market));
        Assert.Equal(["rank-or-worse:3", "rank-or-worse:2"], Profiles.Expand("generous", Market));
    }

    private static Definition Property(string expression) =>
        DefinitionSet.Parse($"def p(m): return {expression}").Named("p");

    private static string[] Witnesses(Definition definition, Assignment matching) =>
        [
            .. definition
                .Witnesses(new CheckedWorld(Market), matching, 10)
                .Select(witness => WitnessText.Of(witness, Market)),
        ];
}
