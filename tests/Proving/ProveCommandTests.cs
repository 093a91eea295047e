using System.Text.Json.Nodes;

namespace Constrained.Tests;

public class ProveCommandTests
{
    private const string Roth = "fair,nonwasteful,strategyproof,school-strategyproof";

    [Fact]
    public void A_saved_table_has_a_sound_row_for_every_profile()
    {
        using var scratch = new Scratch();
        Prove("--require fair,nonwasteful,strategyproof --quotas regional-impossibility --output", scratch["t.json"])
            .Exits(0);
        var rows = JsonNode.Parse(File.ReadAllText(scratch["t.json"]))["table"].AsArray();
        Assert.Equal(16, rows.DistinctBy(row => row["market"].ToJsonString()).Count());
        foreach (var row in rows)
        {
            var matching = Cases.Matching(row["matching"], MarketFile.Parse(row["market"].ToJsonString()));
            Assert.True(Audit.Of(matching).Satisfies(Properties.Fair | Properties.Nonwasteful));
        }
    }

    [Theory]
    [InlineData($"--require {Roth} --size 3x3 --json", 1, "\"profilesAreMinimal\": true")]
    [InlineData($"--require {Roth} --size 3x3 --time-limit 0", 3, "Unknown")]
    [InlineData("--require fair,strategyproof,school-strategyproof --size 2x3", 0, "Possible")]
    [InlineData("--require fair,nonwasteful,non-bossy,school-non-bossy --size 3x3 --lists partial", 1, "3 profiles of")]
    [InlineData(
        "--require stable,pareto-efficient,strategyproof --size 3x2 --given acyclic",
        0,
        "the 144 that are left of 288"
    )]
    [InlineData("--quotas laboratories --size 1x4 --given one-to-one", 0, "Nothing was tested")]
    [InlineData(
        "--require fair,nonwasteful,strategyproof --constraints pairs --size 2x3 --lists partial",
        0,
        "each of 14 choices"
    )]
    [InlineData("--require fair,nonwasteful --constraints minimum --size 3x3", 1, "Impossible: at 2x3")]
    [InlineData("--constraints regional --time-limit 0", 3, "No size was completed")]
    [InlineData("--constraints pairs --quotas laboratories", 2, "only one")]
    [InlineData("--size 9x9", 2, "too many profiles")]
    [InlineData("--size 2x3 --quotas regional-impossibility", 2, "has 2")]
    [InlineData("--require school-strategyproof --size 2x4 --quotas laboratories", 2, "one-to-one")]
    [InlineData("--require acyclic", 2, "--given")]
    [InlineData("--require blocking-pairs", 2, "measure")]
    [InlineData("--given fair", 2, "--given takes statements")]
    public void The_command_says_what_it_established(string arguments, int exit, string words)
    {
        var result = Prove(arguments).Exits(exit);
        Assert.Contains(words, exit == 2 ? result.Error : result.Out);
    }

    [Fact]
    public void The_simplest_capped_pairs_without_a_mechanism_are_a_path_of_three()
    {
        var json = Prove(
                "--require fair,nonwasteful,strategyproof --constraints pairs --size 2x4 --lists partial --json"
            )
            .Exits(1)
            .Json;
        Assert.Equal("2x4", (string)json["impossibleAt"]);
        Assert.True((bool)json["quotasAreSmallest"]);
        Assert.Equal(7, json["sizesCompleted"].AsArray().Count);
        var market = MarketFile.Parse(json["profiles"][0]["market"].ToJsonString());
        Assert.Equal([1, 1, 2, 2], market.Quotas.RegionsOf.Select(regions => regions.Length).Order());
        Assert.EndsWith("a contradiction.", (string)json["argument"].AsArray()[^1]);
    }

    [FactNeeding("python3")]
    public void The_study_counts_the_graphs_that_have_a_mechanism()
    {
        var script = Repo.Path("examples", "studies", "capped_pairs.py");
        var printed = Tool.Spawn("python3", script, "--schools", "2", "--command", Tool.Executable).Exits(0).Out;
        Assert.Contains("2x2: 2 graphs, 2 possible, 0 impossible, 0 unknown", printed);
    }

    [Fact]
    public void An_error_in_an_axiom_is_reported_and_is_no_verdict()
    {
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch["a.py"],
            "def roomy(f):\n    return all(capacity(f(market)[s]) > 0 for s in students)\n"
        );
        var result = Prove("--require roomy --size 3x2 --definitions", scratch["a.py"]).Exits(2);
        Assert.Contains("a.py:2:", result.Error);
    }

    private static ToolResult Prove(string arguments, params string[] more) =>
        Tool.Run([
            "prove",
            .. arguments.Split(' ').Select(word => File.Exists(Repo.Example(word)) ? Repo.Example(word) : word),
            .. more,
        ]);
}
