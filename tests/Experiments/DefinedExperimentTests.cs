using System.Text.Json.Nodes;
using Constrained.Experiments;

namespace Constrained.Tests;

/// <summary>Experiments with definitions, optima of their own and the further kinds of constraint.</summary>
public sealed class DefinedExperimentTests : IDisposable
{
    private const string Own = """
        def firsts(m):
            return sum(rank(s, m[s]) == 1 for s in students)

        def all_first(m):
            return firsts(m) == len(students)
        """;

    private const string Experiment = """
        { "market": { "students": 3, "schools": 3, "capacity": 2 }, "mechanisms": ["da"], "markets": 10,
          "optima": [{ "name": "ideal", "require": "all-first" }], "exists": ["all-first"], "definitions": "own.py" }
        """;

    private readonly Scratch scratch = new();

    public DefinedExperimentTests() => scratch.Write("own.py", Own);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Values_existence_and_an_own_optimum_agree_with_counts_made_apart()
    {
        var rows = Simulate(Experiment, "--json", "--html", scratch["page.html"]).Exits(0).Json["rows"].AsArray();
        var markets = Enumerable.Range(0, 10).Select(ExperimentFile.Load(scratch["e.json"]).MarketOf).ToList();
        var firsts = markets.ConvertAll(market => Firsts(Mechanism.Named("da").Match(market)));
        var possible = markets.Count(market => BruteForce.Matchings(market).Any(matching => Firsts(matching) == 3));
        Assert.InRange(possible, 1, 9);
        Assert.Equal(firsts.Average(), (double)Row("da", "value:firsts")["mean"], 1e-6);
        Assert.Equal(firsts.Count(count => count == 3) / 10.0, (double)Row("da", "value:all-first")["mean"], 1e-6);
        Assert.Equal(possible / 10.0, (double)Row("solver", "exists")["mean"], 1e-6);
        Assert.Equal(10 - possible, (int)Row("ideal", "value:firsts")["impossible"]);
        Assert.Contains("<h2>firsts</h2>", File.ReadAllText(scratch["page.html"]));

        JsonNode Row(string name, string statistic) =>
            rows.Single(row => (string)row["name"] == name && (string)row["statistic"] == statistic);

        static int Firsts(Matching matching) =>
            matching.Market.Students.Count(student => matching.SchoolOf(student) == student.Preferences[0]);
    }

    [Fact]
    public void Shards_merge_without_the_definitions_file_and_refuse_one_that_has_changed()
    {
        var whole = Simulate(Experiment).Exits(0).Out;
        Simulate(Experiment, "--shard", "0/2", "--shard-dir", scratch["shards"]).Exits(0);
        string[] second = ["--shard", "1/2", "--shard-dir", scratch["shards"]];
        scratch.Write("own.py", Own.Replace("== 1", "== 2"));
        Assert.Contains("another run", Simulate(Experiment, second).Exits(2).Error);
        scratch.Write("own.py", Own);
        Simulate(Experiment, second).Exits(0);
        File.Delete(scratch["own.py"]);
        Assert.Equal(whole, Tool.Run("merge", scratch["shards"]).Exits(0).Out);
    }

    [Fact]
    public void Saved_shards_of_format_2_merge() =>
        Assert.Contains(
            "da      3.00 ± 1.30   25.0 ± 44.9",
            Tool.Run("merge", Repo.Path("tests", "Data", "format-2", "simulate-shards")).Exits(0).Out
        );

    [Fact]
    public void Shares_leave_out_the_fixed_students()
    {
        var rows = Simulate(
                """{ "market": { "students": 6, "schools": 1, "capacity": 6, "fixed": 2 }, "mechanisms": ["da"], "markets": 2 }""",
                "--json"
            )
            .Exits(0)
            .Json["rows"]
            .AsArray();
        Assert.Equal(1, (double)rows.Single(row => (string)row["statistic"] == "mean-rank")["mean"]);
        Assert.Equal(1, (double)rows.Single(row => (string)row["statistic"] == "at-rank")["mean"]);
    }

    [Theory]
    [InlineData("\"show\": [\"firts\"]", "Did you mean \"firsts\"?")]
    [InlineData("\"exists\": [\"firsts\"]", "firsts is a measure")]
    [InlineData("\"exists\": [\"strategyproof\"]", "no matching can be required to have it")]
    [InlineData("\"optima\": [{ \"name\": \"x\", \"minimize\": \"all-first\" }]", "not a measure")]
    [InlineData("\"optima\": [{ \"require\": \"fair\" }]", "needs a \"name\"")]
    [InlineData("\"optima\": [{ \"name\": \"=1+1\" }]", "starts with a letter")]
    [InlineData("\"optima\": [{ \"name\": \"da\" }]", "names something else")]
    [InlineData("\"optima\": [\"best-fair\", { \"name\": \"best-fair\" }]", "twice")]
    public void A_bad_question_is_refused_with_its_place(string member, string cause)
    {
        var text =
            $$"""{ "market": { "students": 3, "schools": 3 }, "mechanisms": ["da"], {{member}}, "definitions": ["own.py"] }""";
        var error = Simulate(text).Exits(2).Error;
        Assert.Contains(cause, error);
        Assert.Matches(@"e\.json\D+\d+\D+\d+: ", error);
    }

    [Fact]
    public void A_definition_that_fails_on_one_market_is_reported_with_that_market()
    {
        scratch.Write("own.py", "def broken(m):\n    return 1 // unassigned(m)\n");
        var error = Simulate(
                """{ "market": { "students": 2, "schools": 2 }, "mechanisms": ["da"] }""",
                "--definitions",
                scratch["own.py"],
                "--threads",
                "1"
            )
            .Exits(2)
            .Error;
        Assert.Contains("own.py:2:", error);
        Assert.Contains("draws with seed 0", error);
    }

    private ToolResult Simulate(string text, params string[] options) =>
        Tool.Run(["simulate", scratch.Write("e.json", text), .. options]);
}
