namespace Constrained.Tests;

public class TheoremsTests
{
    [Fact]
    public void Every_declaration_is_tested_and_comes_out_as_declared()
    {
        var output = Tool.Run("theorems", "--size", "3x2", "--json").Exits(0).Json;
        var claims = output["claims"].AsArray();
        Assert.All(claims, claim => Assert.Equal((string)claim["expected"], (string)claim["status"]));
        foreach (var mechanism in Mechanism.All)
        {
            Properties Tested(string status) =>
                claims
                    .Where(claim => (string)claim["mechanism"] == mechanism.Name && (string)claim["status"] == status)
                    .Aggregate(Properties.Feasible, (all, claim) =>
                        all | Vocabulary.ParseProperties((string)claim["require"][0])
                    );
            Assert.Equal((mechanism.Guarantees, mechanism.Declaration.CanFail), (Tested("holds"), Tested("refuted")));
        }
        Assert.Contains(output["notCovered"].AsArray(), line =>
            ((string)line).StartsWith("plda with nested regions", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_false_guarantee_is_singled_out_from_the_true_ones()
    {
        var theorems = new[] { Properties.Nonwasteful, Properties.Fair }.Select(property => new Theorem(
            Claim.That(Mechanism.Named("boston"), property),
            new(3, 2),
            ClaimStatus.Holds
        ));
        Assert.Equal(
            [ClaimStatus.Holds, ClaimStatus.Refuted],
            Theorems.Test(theorems, search => search.RunAll(null, default)).Select(each => each.Verdict.Status)
        );
    }

    [Fact]
    public void Without_time_nothing_is_said_to_hold() =>
        Assert.All(Tool.Run("theorems", "--time-limit", "0", "--json").Exits(3).Json["claims"].AsArray(), claim =>
            Assert.Equal("unknown", (string)claim["status"])
        );

    [Fact]
    public void A_size_beyond_reach_is_refused_before_any_search() =>
        Assert.Contains("too many", Tool.Run("theorems", "--size", "4x4").Exits(2).Error);
}
