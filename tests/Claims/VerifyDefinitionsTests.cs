using System.Text.Json.Nodes;

namespace Constrained.Tests;

public class VerifyDefinitionsTests
{
    private const string Mine = """
        def my_fair(m):
            return not any(envies(m, s, t) for s in students for t in students)

        def has_room(m, c):
            return load(m, c) < capacity(c) and all(load(m, r) < capacity(r) for r in regions if c in members(r))

        def my_nonwasteful(m):
            return not any(wants(m, s, c) and has_room(m, c) and feasible(move(m, s, c)) for s in students for c in schools)

        def my_strongly_nonwasteful(m):
            return not any(wants(m, s, c) and feasible(move(m, s, c)) for s in students for c in schools)

        def last_gets_in(m):
            return len(students) < 3 or m[students[-1]] is not None or m[students[0]] is None

        def halves(m):
            return 1 // (2 - len(students)) >= 0

        def at_most_one():
            return len(students) < 2

        def never():
            return False

        def crowded():
            return len(students) > sum(capacity(c) for c in schools)

        def first_wins_ties(m):
            return m[students[0]] is not None or any(outranks(c, t, students[0]) for c in schools for t in students)
        """;

    [Theory]
    [InlineData("--mechanism fda --constraints regional")]
    [InlineData("--mechanism msda --constraints minimum")]
    [InlineData("--exists --constraints regional")]
    public void Definitions_give_the_verdicts_of_the_built_in_properties(string claim)
    {
        static object Told(JsonNode verdict) =>
            ((string)verdict["status"], (long)verdict["marketsCovered"], (string)verdict["counterexample"]?["size"]);
        foreach (var require in new[] { "@fair,@nonwasteful", "@strongly-nonwasteful" })
        {
            Assert.Equal(
                Told(Verify($"{claim} --size 3x2 --json --require {require.Replace("@", "")}").Json),
                Told(Verify($"{claim} --size 3x2 --json --require {require.Replace("@", "my-")}").Json)
            );
        }
    }

    [Theory]
    [InlineData("--mechanism da --require first-wins-ties --size 2x1", 0, "Holds")]
    [InlineData("--mechanism da --require first-wins-ties --size 2x1 --ties", 1, "s2 = s1")]
    [InlineData("--mechanism da --require last-gets-in", 1, "smallest counterexample is 3x1")]
    [InlineData("--mechanism boston --require my-fair", 1, "my-fair fails for s = ")]
    [InlineData("--mechanism boston --require my-fair --latex", 1, "my-fair fails for s = $s_{")]
    [InlineData("--mechanism da --require non-bossy", 1, "Gets  f(x)")]
    [InlineData("--mechanism school-da --require equals:da", 1, "da(market)")]
    [InlineData("--mechanism da --require constrained-efficient --ties --latex", 1, @"\sim")]
    [InlineData("--statement --require rural-hospitals --ties --lists partial", 1, "s1 = s2")]
    [InlineData("--exists --require quorum-stable --constraints closable", 1, "none satisfies quorum-stable")]
    [InlineData("--mechanism da --require fair --given never --size 2x2", 0, "true of none of the 71 markets")]
    [InlineData("--mechanism da --require fair --given never --samples 9", 0, "true of none of the 9 random markets")]
    [InlineData("--mechanism da --require fair --given one-to-one --size 2x2", 0, "among the 21 markets")]
    [InlineData("--mechanism da --require halves --given at-most-one", 0, "Holds")]
    [InlineData("--mechanism da --require halves", 2, "mine.py:17:")]
    [InlineData("--mechanism da --require envy-pairs", 2, "measure")]
    [InlineData("--mechanism da --require acyclic", 2, "--statement")]
    [InlineData("--mechanism da --given fair", 2, "not a statement")]
    [InlineData("--mechanism da --given feasible", 2, "not a statement")]
    [InlineData("--statement --require fair", 2, "not a statement")]
    [InlineData("--statement", 2, "needs --require")]
    [InlineData("--exists --require non-bossy", 2, "prove")]
    [InlineData("--mechanism fda --require equals:da --constraints regional", 2, "da does not handle")]
    public void The_verdict_says_what_was_established(string arguments, int exit, string words)
    {
        var result = Verify(arguments).Exits(exit);
        Assert.Contains(words, exit == 2 ? result.Error : result.Out);
    }

    [Fact]
    public void The_lie_in_a_witness_replays()
    {
        var found = Verify("--mechanism da --require non-bossy --json").Exits(1).Json["counterexample"];
        var other = Assert.Single(found["others"].AsArray());
        var lied = MarketFile.Parse(other["market"].ToJsonString());
        var outcome = Mechanism.Named("da").Match(lied);
        Assert.All(lied.Students, student =>
            Assert.Equal((string)other["matching"][student.Name], outcome.SchoolOf(student)?.Name)
        );
        Assert.False(JsonNode.DeepEquals(found["matching"], other["matching"]));
        var liar = (string)found["violations"][0]["student"];
        Assert.Equal((string)found["matching"][liar], (string)other["matching"][liar]);
    }

    [Theory]
    [InlineData("--mechanism boston --require my-fair --given crowded", 1)]
    [InlineData("--mechanism boston --require my-fair --given crowded --size 5x3 --samples 200 --seed 2", 1)]
    [InlineData(
        "--mechanism fda --require my-fair,strategyproof --constraints targets --ties --given crowded --size 3x2",
        0
    )]
    public void Shards_merge_without_the_file_of_definitions(string arguments, int exit)
    {
        using var scratch = new Scratch();
        foreach (var shard in new[] { "0/3", "1/3", "2/3" })
            Verify($"{arguments} --shard {shard} --shard-dir", scratch["shards"]).Exits(0);
        var whole = Verify($"{arguments} --json").Exits(exit);
        Assert.True((long)whole.Json["marketsPassedOver"] > 0);
        Assert.Equal(whole.Out, Tool.Run("merge", scratch["shards"], "--json").Exits(exit).Out);
    }

    [Fact]
    public void Shards_of_the_second_format_merge() =>
        Assert.Contains(
            "Refuted: the smallest counterexample is 2x2.",
            Tool.Run("merge", Repo.Path("tests", "Data", "format-2", "verify-shards")).Exits(1).Out
        );

    private static ToolResult Verify(string arguments, params string[] more)
    {
        using var scratch = new Scratch();
        return Tool.Run(["verify", "--definitions", scratch.Write("mine.py", Mine), .. arguments.Split(' '), .. more]);
    }
}
