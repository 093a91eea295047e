using System.Text.Json.Nodes;

namespace Constrained.Tests;

public class VerifyCommandTests
{
    private static readonly string Boston = $"python3 \"{Repo.Path("examples", "mechanisms", "boston.py")}\"";

    [Theory]
    [InlineData("fda", "strongly-nonwasteful", "regional")]
    [InlineData("msda", "fair", "minimum")]
    [InlineData("da", "pareto-efficient", "plain")]
    [InlineData("da", "master-list-fair,everyone-assigned", "plain")]
    public void Run_and_check_replay_a_saved_counterexample(string mechanism, string require, string constraints)
    {
        using var scratch = new Scratch();
        var found = Verify(
                $"--mechanism {mechanism} --require {require} --constraints {constraints} --json --output",
                scratch["m.json"]
            )
            .Exits(1)
            .Json["counterexample"];
        var run = Tool.Run("run", scratch["m.json"], "--mechanism", mechanism, "--json").Exits(0);
        Assert.True(JsonNode.DeepEquals(found["matching"], run.Json["matching"]));
        Assert.Contains(
            (string)found["text"],
            Tool.Run("check", scratch["m.json"], scratch.Write("x.json", run.Out), "--require", require).Exits(1).Out
        );
    }

    [Fact]
    public void A_lie_replays_and_pays()
    {
        var found = Verify("--mechanism boston --require strategyproof --json").Exits(1).Json["counterexample"];
        var (truth, lied) = (
            MarketFile.Parse(found["market"].ToJsonString()),
            MarketFile.Parse(found["lie"]["market"].ToJsonString())
        );
        var liar = truth.Student((string)found["lie"]["student"]);
        int RankIn(Market market) =>
            Mechanism.Named("boston").Match(market).SchoolOf(liar) is { } school
                ? liar.RankOf(school).Value
                : int.MaxValue;
        Assert.True(RankIn(lied) < RankIn(truth));
    }

    [Fact]
    public void Latex_sets_names_as_symbols() =>
        Assert.Contains(
            @"$c_{1}$ & 1 & $s_{1} \succ s_{2} \succ s_{3}$ \\",
            Verify("--mechanism boston --require fair --latex").Exits(1).Out
        );

    [Theory]
    [InlineData("--mechanism da --require fair --size 2x2", 0, "no counterexample among the 71 markets up to 2x2")]
    [InlineData("--mechanism da --require strategyproof --size 9x7 --samples 3", 0, "the lies were sampled too")]
    [InlineData(
        "--exists --require fair,nonwasteful --constraints regional --size 30x9 --samples 20",
        0,
        "Holds in a sample"
    )]
    [InlineData(
        "--exists --constraints regional --size 20x6 --samples 200",
        1,
        "no student, school or seat can be removed"
    )]
    [InlineData(
        "--exists --require feasible --constraints minimum --lists partial --size 2x2",
        1,
        "no feasible matching"
    )]
    [InlineData("--mechanism da --size 4x4 --time-limit 0", 3, "It completed no size.")]
    [InlineData("--mechanism da --require fair --size 2x2 --ties --simple", 0, "among the 153 markets")]
    [InlineData("--mechanism sd --require fair --constraints closable", 1, "May close")]
    [InlineData("--mechanism reserve-da --require fair --constraints reserves", 1, "Reserves")]
    [InlineData("--mechanism ada --require fair --constraints hereditary", 1, "Ceiling  c1  c2")]
    [InlineData("--mechanism qrda --constraints ratio --lists partial", 2, "a ratio and a short list")]
    [InlineData("--mechanism plda --constraints hereditary", 2, "The scope hereditary has such markets")]
    [InlineData("--mechanism sd --constraints hereditary --size 4x4", 2, "too many choices of quotas")]
    [InlineData("--mechanism sd --constraints hereditary --require school-strategyproof", 2, "one seat")]
    [InlineData("--mechanism da --size 2x2 --output never.csv", 2, "never.csv")]
    [InlineData("--mechanism da --ignores master-list", 2, "needs --command")]
    [InlineData("--mechanism da --constraints regional", 2, "da does not handle")]
    [InlineData("--mechanism esda --constraints minimum --lists partial", 2, "short list")]
    [InlineData("--mechanism da --size 5x5", 2, "--samples")]
    [InlineData("--mechanism da --size 2000000000x2000000000", 2, "more than")]
    [InlineData("--mechanism da --size 2000000000x9 --samples 1", 2, "too large to sample")]
    [InlineData("--exists --require strategyproof", 2, "prove")]
    [InlineData("--exists --mechanism da", 2, "exactly one")]
    [InlineData("--mechanism da --seed 1", 2, "--samples")]
    public void The_verdict_says_what_was_established(string arguments, int exit, string words)
    {
        var result = Verify(arguments).Exits(exit);
        Assert.Contains(words, exit == 2 ? result.Error : result.Out);
    }

    [FactNeeding("python3")]
    public void The_python_example_behaves_as_boston()
    {
        Assert.Equal(
            "3x2",
            (string)
                Verify("--require strategyproof --size 3x2 --json --command", Boston).Exits(1).Json["counterexample"][
                    "size"
                ]
        );
        Verify("--require nonwasteful --size 2x1 --lists partial --command", Boston).Exits(0);
    }

    [FactNeeding("python3")]
    public void The_python_fda_equals_ours_and_the_verdict_names_what_was_assumed()
    {
        var fda = $"python3 \"{Repo.Path("examples", "mechanisms", "fda.py")}\"";
        var arguments = "--constraints targets --size 2x2 --ignores student-names,master-list --require";
        var holds = Verify($"{arguments} equals:fda --command", fda).Exits(0).Out;
        Assert.Contains("the mechanism ignores the students' names and the master list", holds);
        Assert.Contains(
            Verify("--constraints targets --size 2x2 --require fair --mechanism fda").Out.Split('\n')[1],
            holds
        );
        Verify($"{arguments} equals:acda --command", fda).Exits(1);
    }

    // The ninth market is in the middle of those sent together.
    [FactNeeding("sh")]
    public void A_program_that_ends_among_markets_sent_ahead_is_reported_with_the_one_that_it_read()
    {
        using var scratch = new Scratch();
        var program = $$"""
            n=0; while read m; do n=$((n+1)); if [ $n = 9 ]; then echo "$m" > "{{scratch["read.json"]}}"; exit 5; fi
            case "$m" in *s2*) echo '{"s1": null, "s2": null}';; *) echo '{"s1": null}';; esac; done
            """;
        var result = Verify(
            "--require feasible --size 2x2 --workers 1 --command",
            program,
            "--output",
            scratch["m.json"]
        );
        Assert.Contains("exit code 5", result.Exits(2).Error);
        Assert.Equal(MarketFile.ToJson(MarketFile.Load(scratch["read.json"])), File.ReadAllText(scratch["m.json"]));
    }

    [Fact]
    public void Given_quotas_keep_their_names_as_text()
    {
        using var scratch = new Scratch();
        var market = scratch.Write(
            "q.json",
            """
            {"format": 1, "students": [{"name": "[A_1]", "preferences": []}, {"name": "B&%", "preferences": []}],
             "schools": [{"name": "x\\y", "capacity": 1}, {"name": "z", "capacity": 1}],
             "regions": [{"name": "all", "schools": ["x\\y", "z"], "capacity": 1}]}
            """
        );
        Assert.Contains(
            "among the 16 markets of size 2x2",
            Verify("--mechanism fda --require fair --quotas", market).Exits(0).Out
        );
        var latex = Verify("--mechanism fda --latex --quotas", market).Exits(1).Out;
        Assert.All([@"{[}A\_1{]} & ", @"B\&\% & ", @"x\textbackslash{}y"], text => Assert.Contains(text, latex));
        Assert.Contains("2x2", Verify("--mechanism fda --size 3x3 --quotas", market).Exits(2).Error);
    }

    [Fact]
    public void A_run_that_the_first_release_began_is_finished_in_its_format()
    {
        using var scratch = new Scratch();
        var saved = Repo.Path("tests", "Data", "format-1", "verify-shards-holding");
        Directory.CreateDirectory(scratch["shards"]);
        File.Copy(Path.Combine(saved, "shard-0-of-2.json"), Path.Combine(scratch["shards"], "shard-0-of-2.json"));
        Verify(
                "--mechanism fda --require fair --constraints regional --size 3x2 --shard 1/2 --shard-dir",
                scratch["shards"]
            )
            .Exits(0);
        Assert.Equal(
            File.ReadAllText(Path.Combine(saved, "shard-1-of-2.json")),
            File.ReadAllText(Path.Combine(scratch["shards"], "shard-1-of-2.json"))
        );
    }

    [FactNeeding("dotnet")]
    public void The_csharp_example_runs()
    {
        var output = Tool.Spawn(
                "dotnet",
                "run",
                Repo.Path("examples", "mechanisms", "Dictatorship.cs"),
                "--disable-build-servers"
            )
            .Exits(0)
            .Out;
        Assert.Contains("strategyproof: Holds", output);
        Assert.Contains("fair: Refuted", output);
    }

    [TheoryNeeding("sh")]
    [InlineData("read m; echo broken >&2; exit 7", "exit code 7", "broken")]
    [InlineData("read m; sleep 600", "no answer in 1 s", "flush")]
    [InlineData("read m; echo hello", "\"hello\"", "not valid JSON")]
    [InlineData("read m; echo", "not a matching", "")]
    [InlineData("""read m; echo '{"s1": "c9"}'""", "not a matching", "no school \"c9\"")]
    [InlineData("""read m; printf '{"s1": null}\n{"s1": null}\n'""", "more than one line", "")]
    public void A_failing_program_is_reported_with_its_market(string command, string what, string detail)
    {
        using var scratch = new Scratch();
        var result = Verify(
                $"--answer-time-limit {(command.Contains("sleep") ? 1 : 60)} --command",
                command,
                "--output",
                scratch["m.json"]
            )
            .Exits(2);
        Assert.All([what, detail, File.ReadAllText(scratch["m.json"])], words => Assert.Contains(words, result.Error));
    }

    [FactNeeding("sh")]
    public void An_infeasible_answer_refutes_any_claim_and_a_hang_yields_to_the_time_limit()
    {
        var result = Verify(
                "--require feasible --constraints minimum --size 1x1 --json --command",
                """while read m; do echo '{"s1": null}'; done"""
            )
            .Exits(1);
        Assert.Equal("under-minimum", (string)result.Json["counterexample"]["violations"][0]["kind"]);
        Verify("--time-limit 0.3 --command", "sleep 600").Exits(3);
    }

    private static ToolResult Verify(string arguments, params string[] more) =>
        Tool.Run(["verify", .. arguments.Split(' '), .. more]);
}
