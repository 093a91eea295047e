using System.Text.Json.Nodes;
using Constrained.Experiments;

namespace Constrained.Tests;

/// <summary>A user's own definitions in check, solve and compare.</summary>
public sealed class DefinitionOptionsTests : IDisposable
{
    private const string Own = """
        def first_choices_only(m):
            return all(rank(s, m[s]) == 1 for s in students)

        def firsts_negated(m):
            return -sum(rank(s, m[s]) == 1 for s in students)

        def endless(m, k):
            return sum(a + b + k > 0 for a in range(1000000) for b in range(1000000))
        """;

    private static readonly string MarketPath = Repo.Example("boston-trap");
    private static readonly Market Market = MarketFile.Load(MarketPath);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Check_shows_values_under_their_names_as_spelt()
    {
        var values = Check("--require", "feasible", "--show", "firsts_negated,fair,rank-sum,envy-free-up-to:1")
            .Exits(0)
            .Json["values"];
        Assert.Equal(
            """{"firsts_negated":-2,"fair":false,"rank-sum":5,"envy-free-up-to:1":true}""",
            values.ToJsonString()
        );
    }

    [Fact]
    public void Check_names_the_failing_instance_of_a_definition()
    {
        var audit = Check("--require", "first-choices-only").Exits(1).Json["audit"];
        Assert.False((bool)audit["definitions"]["first-choices-only"]);
        var witness = audit["violations"].AsArray().Single(violation => (string)violation["kind"] == "definition");
        Assert.Equal("first-choices-only", (string)witness["definition"]);
        Assert.Equal("s2", (string)witness["variables"]["s"]);
        Assert.Equal("first-choices-only fails for s = s2", (string)witness["text"]);
    }

    [Fact]
    public void A_value_that_is_not_reached_in_time_is_null_and_the_check_undecided()
    {
        var json = Check("--require", "feasible", "--show", "endless:1,unassigned", "--time-limit", "0").Exits(3).Json;
        Assert.Equal("""{"endless:1":null,"unassigned":0}""", json["values"].ToJsonString());
    }

    [Theory]
    [InlineData("--require", "firsts-negated", "--require: firsts-negated is a measure")]
    [InlineData("--show", "strategyproof", "one matching gives it no value")]
    [InlineData("--show", "firsts-negatd", "Did you mean \"firsts-negated\"?")]
    public void A_name_of_the_wrong_kind_is_refused(string option, string name, string message) =>
        Assert.Contains(message, Check(option, name).Exits(2).Error);

    [Fact]
    public void Solve_minimises_a_negative_measure()
    {
        var json = Run("solve", "--require", "feasible", "--minimize", "firsts-negated").Exits(0).Json;
        Assert.Equal("optimal", (string)json["status"]);
        Assert.Equal(-MostFirsts(), (int)json["values"]["firsts-negated"]);
        Assert.Equal(-MostFirsts(), (int)json["bounds"]["firsts-negated"]);
    }

    [Fact]
    public void A_profile_stands_for_a_measure_for_each_rank()
    {
        var values = Run("solve", "--require", "feasible", "--minimize", "greedy").Exits(0).Json["values"].AsObject();
        Assert.Equal(["rank-or-worse:2", "rank-or-worse:3", "rank-or-worse:4"], values.Select(value => value.Key));
        Assert.Equal(Market.Students.Count - MostFirsts(), (int)values["rank-or-worse:2"]);
    }

    [Theory]
    [InlineData("--certificate")]
    [InlineData("--export-cnf")]
    public void What_a_proof_cannot_cover_is_said_before_the_search(string option)
    {
        var result = Run("solve", "--require", "first-choices-only", option, scratch["proof"]).Exits(2);
        Assert.Contains("first-choices-only", result.Error);
        Assert.Equal("", result.Out);
    }

    [Fact]
    public void Nothing_is_written_over_the_definitions() =>
        Assert.Contains("is an input", Run("solve", "--output", scratch["own.py"]).Exits(2).Error);

    [Fact]
    public void Compare_shows_the_files_own_values_for_each_matching_and_finds_the_optimum_asked_for()
    {
        var rows = Run("compare", "--require", "feasible", "--minimize", "firsts-negated", "--time-limit", "600")
            .Exits(0)
            .Json["rows"]
            .AsArray();
        foreach (var row in rows.Where(row => row["matching"] is not null))
        {
            var firsts = Market.Students.Count(student =>
                (string)row["matching"][student.Name] == student.Preferences[0].Name
            );
            JsonObject values = new()
            {
                ["first-choices-only"] = firsts == Market.Students.Count,
                ["firsts-negated"] = -firsts,
            };
            Assert.Equal(values.ToJsonString(), row["values"].ToJsonString());
        }
        Assert.Equal("asked", (string)rows[^1]["name"]);
        Assert.Equal("optimal", (string)rows[^1]["status"]);
        Assert.Equal(-MostFirsts(), (int)rows[^1]["value"]);
    }

    [Fact]
    public void A_column_that_never_ends_leaves_the_others_their_values()
    {
        var catalog = Catalog.Of(Constrained.Definitions.DefinitionSet.Parse(Own));
        Shown[] shown = [Shown.Named("endless:1", catalog), Shown.Named("rank-sum", catalog)];
        var audit = Audit.Of(Mechanism.Named("da").Match(Market));
        var columns = new ShownColumns(shown, [audit], TimeSpan.FromSeconds(0.1), default);
        Assert.Equal([null, audit.RankSum], columns.Of(audit));
    }

    private static int MostFirsts() =>
        BruteForce
            .Matchings(Market)
            .Max(matching => Market.Students.Count(student => matching.SchoolOf(student) == student.Preferences[0]));

    private ToolResult Check(params string[] options)
    {
        Tool.Run("run", MarketPath, "--mechanism", "boston", "--output", scratch["boston.json"]).Exits(0);
        return Run("check", [scratch["boston.json"], .. options]);
    }

    private ToolResult Run(string command, params string[] options) =>
        Tool.Run([command, MarketPath, .. options, "--definitions", scratch.Write("own.py", Own), "--json"]);
}
