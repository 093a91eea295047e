using Constrained.Definitions;

namespace Constrained.Tests;

public class ShippedDefinitionTests
{
    [Theory]
    [MemberData(nameof(Cases.GeneralNames), MemberType = typeof(Cases))]
    public void TheyHaveTheKnownValues(string name)
    {
        var world = new CheckedWorld(Cases.Market(name));
        foreach (var check in Cases.Get(name)["check"].AsArray())
        {
            var matching = MatchingValues.Of(Cases.Matching(check["matching"], world.Market));
            foreach (var (spelt, expected) in check["values"].AsObject())
            {
                var definition = DefinitionSet.Shipped.Named(spelt);
                var value = definition.ValueOf(world, matching);
                var actual =
                    definition.Kind == DefinitionKind.Measure ? $"{value}"
                    : value == 1 ? "true"
                    : "false";
                Assert.Equal($"{spelt} {expected.ToJsonString()}", $"{spelt} {actual}");
            }
        }
        var blockingPairs = DefinitionSet.Shipped.Named("blocking-pairs");
        var least = world.Matchings().Min(matching => (long?)blockingPairs.ValueOf(world, matching));
        Assert.Equal((long?)Cases.Get(name)["leastBlockingPairs"], least);
    }

    [Fact]
    public void TheyPassTheChecksOfAUsersFileAndHaveDocstrings()
    {
        var asOwn = DefinitionSet.Of([.. ShippedFiles.All.Select(file => file.Source)]);
        Assert.Equal(ShippedFiles.Names, asOwn.Files.SelectMany(Grammar.Parse).Select(def => def.Name));
        Assert.All(ShippedFiles.Names, name => Assert.EndsWith(".", asOwn.FindEntry(name).Description));
        Assert.DoesNotContain(ShippedFiles.Names, Primitives.Contains);
    }

    [Theory]
    [InlineData(DefinitionKind.Measure, "blocking-pairs envy-pairs imbalance rank-or-worse:K")]
    [InlineData(DefinitionKind.Statement, "acyclic has-feasible-matching one-to-one rural-hospitals")]
    [InlineData(
        DefinitionKind.Axiom,
        "dominates:G equals:G non-bossy respects-improvements school-non-bossy weakly-group-strategyproof"
    )]
    [InlineData(
        DefinitionKind.Property,
        "best-fair constrained-efficient cutoff-nonwasteful envy-free-up-to:K fair-within-types no-vacant-school quorum-stable relaxed-stable stable target-stable"
    )]
    public void TheirKindsAreFound(DefinitionKind kind, string usages) =>
        Assert.Equal(
            usages.Split(' '),
            DefinitionSet
                .Shipped.Entries.Where(entry => entry.Kind == kind)
                .Select(entry => entry.Usage)
                .Order(StringComparer.Ordinal)
        );

    [Fact]
    public void TheyAreAllSymmetric() => Assert.All(DefinitionSet.Shipped.Entries, entry =>
        {
            var footprint = DefinitionSet.Shipped.Named(entry.Usage.Replace(":K", ":1").Replace(":G", ":da")).Footprint;
            Assert.True(footprint.SymmetricInStudents && footprint.SymmetricInSchools, entry.Name);
        });
}
