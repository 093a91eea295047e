using System.Text.Json.Nodes;

namespace Constrained.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("stable-marriage", 0)]
    [InlineData("boston-trap", 0)]
    [InlineData("laboratories", 1)]
    [InlineData("regional-impossibility", 1)]
    [InlineData("minimum-impossibility", 1)]
    public void The_examples_give_their_verdicts_with_and_without_the_mechanisms(string example, int exit)
    {
        Assert.Equal(
            exit == 0 ? "found" : "impossible",
            (string)Tool.Run("solve", Repo.Example(example), "--json").Exits(exit).Json["status"]
        );
        Tool.Run("solve", Repo.Example(example), "--no-mechanisms").Exits(exit);
    }

    [Fact]
    public void The_output_file_passes_check()
    {
        Tool.Run(
                "solve",
                Repo.Example("laboratories"),
                "--require",
                "fair",
                "--minimize",
                "rank-sum",
                "--output",
                scratch["best.json"]
            )
            .Exits(0);
        Assert.Equal(
            20,
            (int)
                Tool.Run("check", Repo.Example("laboratories"), scratch["best.json"], "--require", "fair", "--json")
                    .Exits(0)
                    .Json["audit"]["rankSum"]
        );
        Assert.Contains("prefers", Tool.Run("check", Repo.Example("laboratories"), scratch["best.json"]).Exits(1).Out);
    }

    [Fact]
    public void Values_and_bounds_are_keyed_by_measure()
    {
        var json = Tool.Run(
                "solve",
                Repo.Example("laboratories"),
                "--require",
                "strongly-nonwasteful",
                "--minimize",
                "envious-students,rank-sum",
                "--json"
            )
            .Exits(0)
            .Json;
        Assert.Equal("optimal", (string)json["status"]);
        Assert.All(new[] { "values", "bounds" }, key =>
            Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{"envious-students": 1, "rank-sum": 19}"""), json[key]))
        );
    }

    [Fact]
    public void Impossible_is_told_with_names_and_two_commands_that_work()
    {
        var text = Tool.Run("solve", Repo.Example("minimum-impossibility")).Exits(1).Out;
        Assert.Contains("s1 has no justified envy toward anyone at c2.", text);
        var commands = text.Split('\n')
            .Where(line => line.StartsWith("  constrained ", StringComparison.Ordinal))
            .ToList();
        Assert.Equal(2, commands.Count);
        Assert.All(commands, command =>
            Assert.Contains(
                "1, proved least",
                Tool.Run(["solve", Repo.Example("minimum-impossibility"), .. command.Split(' ')[^4..]]).Exits(0).Out
            )
        );
    }

    [Fact]
    public void A_market_with_no_feasible_matching_is_impossible_and_names_its_quotas()
    {
        var market = new MarketBuilder()
            .AddStudent("s", ["a", "b"])
            .AddSchool("a", 1, minimum: 1)
            .AddSchool("b", 1)
            .AddRegion("r", ["a", "b"], 0)
            .Build();
        var conflict = Tool.Run("solve", scratch.Write("market.json", market), "--json").Exits(1).Json["conflict"];
        Assert.Equal("""[{"kind":"minimum","school":"a"},{"kind":"capacity","region":"r"}]""", conflict.ToJsonString());
    }

    [Fact]
    public void An_empty_market_has_one_matching() =>
        Assert.Equal(
            "[{}]",
            Tool.Run(
                    "solve",
                    scratch.Write("empty.json", new MarketBuilder().Build()),
                    "--all",
                    "--minimize",
                    "worst-rank,rank-sum",
                    "--json"
                )
                .Exits(0)
                .Json["matchings"]
                .ToJsonString()
        );

    [Fact]
    public void No_time_gives_unknown_and_writes_nothing()
    {
        var result = Tool.Run(
                "solve",
                Repo.Example("laboratories"),
                "--time-limit",
                "0",
                "--certificate",
                scratch["proof"],
                "--output",
                scratch["out.json"],
                "--json"
            )
            .Exits(3);
        Assert.Equal("unknown", (string)result.Json["status"]);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [FactNeeding("kill")]
    public void Ctrl_C_gives_unknown()
    {
        Tool.Run(
                "generate",
                "--size",
                "3000x300",
                "--constraints",
                "regional",
                "--list-length",
                "60",
                "--output",
                scratch["hard.json"]
            )
            .Exits(0);
        // A shell without job control starts its children deaf to Ctrl-C, and they inherit that.
        var process = Tool.Start(
            "env",
            ["--default-signal=INT", Tool.Executable, "solve", scratch["hard.json"], "--no-mechanisms", "--json"]
        );
        Assert.EndsWith("searching", process.StandardError.ReadLine());
        Tool.Spawn("kill", "-INT", $"{process.Id}").Exits(0);
        Assert.Equal("unknown", (string)Tool.Finish(process).Exits(3).Json["status"]);
    }

    [Theory]
    [InlineData("--output")]
    [InlineData("--certificate")]
    [InlineData("--export-cnf")]
    public void Nothing_is_written_over_the_market(string option)
    {
        var path = scratch.Write("market.json", File.ReadAllText(Repo.Example("laboratories")));
        Assert.Contains(
            "is an input",
            Tool.Run("solve", path, option, Path.Combine(scratch.Folder, ".", "market.json")).Exits(2).Error
        );
        Assert.Equal(File.ReadAllText(Repo.Example("laboratories")), File.ReadAllText(path));
    }

    [Theory]
    [InlineData("Did you mean \"fair\"?", "--require", "fiar")]
    [InlineData("Did you mean \"rank-sum\"?", "--minimize", "ranksum")]
    [InlineData("Did you mean \"--minimize\"?", "--minimise", "rank-sum")]
    [InlineData("does not take strategyproof", "--require", "strategyproof")]
    [InlineData("not a number of seconds", "--time-limit", "NaN")]
    [InlineData("--limit goes with --all", "--limit", "3")]
    public void Bad_usage_is_explained(string message, string option, string value) =>
        Assert.Contains(message, Tool.Run("solve", Repo.Example("laboratories"), option, value).Exits(2).Error);

    [Fact]
    public void Certificates_made_at_once_do_not_disturb_each_other() => Parallel.For(0, 6, run =>
        {
            var market = Repo.Example(run % 2 == 0 ? "laboratories" : "regional-impossibility");
            Tool.Run("solve", market, "--certificate", scratch[$"proof{run}"]).Exits(1);
            Assert.True(
                (bool)Tool.Run("check-certificate", market, scratch[$"proof{run}"], "--json").Exits(0).Json["valid"]
            );
            Tool.Run("check-certificate", Repo.Example("stable-marriage"), scratch[$"proof{run}"]).Exits(1);
        });

    [Fact]
    public void Commands_that_need_no_solver_run_without_its_files()
    {
        var copy = Directory.CreateDirectory(scratch["tool"]).FullName;
        foreach (
            var file in Directory
                .GetFiles(AppContext.BaseDirectory)
                .Where(file =>
                    !Path.GetFileName(file).StartsWith("Google.", StringComparison.Ordinal)
                    && !file.EndsWith(".deps.json", StringComparison.Ordinal)
                )
        )
        {
            File.Copy(file, Path.Combine(copy, Path.GetFileName(file)));
        }

        var (tool, market) = (Path.Combine(copy, Path.GetFileName(Tool.Executable)), Repo.Example("laboratories"));
        Tool.Run("solve", market, "--certificate", scratch["proof"]).Exits(1);
        Tool.Spawn(tool, "run", market, "--mechanism", "plda", "--output", scratch["out.json"]).Exits(0);
        Tool.Spawn(tool, "check", market, scratch["out.json"], "--require", "fair").Exits(0);
        Tool.Spawn(tool, "check-certificate", market, scratch["proof"]).Exits(0);
        Tool.Spawn(tool, "verify", "--exists", "--constraints", "regional", "--size", "2x2").Exits(1);
        Assert.Contains("Google.OrTools", Tool.Spawn(tool, "solve", market, "--no-mechanisms").Exits(70).Error);
    }

    [FactNeeding(Needs.Shared)]
    public void The_benchmark_markets_give_their_verdicts() =>
        Assert.All(
            File.ReadLines(Repo.Shared("benchmark-markets", "answers.tsv")).Skip(1).Select(line => line.Split('\t')),
            row =>
                Assert.Equal(
                    row[1],
                    (string)
                        Tool.Run(
                            "solve",
                            Repo.Shared("benchmark-markets", row[0]),
                            "--conflict-time",
                            "0",
                            "--json"
                        ).Json["status"]
                )
        );

    [TheoryNeeding(Needs.Shared)]
    [InlineData("minimum-100x16.json", 1)]
    [InlineData("regional-100x16.json", 0)]
    [InlineData("minimum-10000x1000.json", 1)]
    [InlineData("regional-10000x1000.json", 0)]
    [InlineData("minimum-400x50-a0.6-1.json", 1)]
    public void The_model_alone_gives_the_same_verdicts(string market, int exit) =>
        Tool.Run("solve", Repo.Shared("benchmark-markets", market), "--no-mechanisms", "--conflict-time", "0")
            .Exits(exit);

    [FactNeeding(Needs.Shared, "cadical")]
    public void A_market_of_100_students_gets_a_certificate_and_cadical_agrees()
    {
        var market = Repo.Shared("benchmark-markets", "minimum-100x16.json");
        Tool.Run(
                "solve",
                market,
                "--certificate",
                scratch["proof"],
                "--export-cnf",
                scratch["market.cnf"],
                "--conflict-time",
                "0"
            )
            .Exits(1);
        Tool.Run("check-certificate", market, scratch["proof"]).Exits(0);
        Tool.Spawn("cadical", "-q", scratch["market.cnf"]).Exits(20);
    }

    [FactNeeding(Needs.Shared)]
    public void The_real_markets_give_their_known_answers()
    {
        var glasgow = Repo.Shared("data", "glasgow", "market.json");
        Assert.Equal(
            [60, 51, 52],
            new[] { "acda", "fda", "sd" }.Select(name =>
                (int)Tool.Run("run", glasgow, "--mechanism", name, "--json").Json["audit"]["rankSum"]
            )
        );
        Assert.Equal(
            51,
            (int)Tool.Run("solve", glasgow, "--minimize", "rank-sum", "--json").Exits(0).Json["bounds"]["rank-sum"]
        );
        Assert.InRange(
            Tool.Run("solve", Repo.Shared("data", "wpi", "market.json")).Exits(0).Out.Split('\n').Length,
            1,
            50
        );
    }
}
