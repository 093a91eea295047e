using System.Globalization;
using System.Text.Json.Nodes;
using Constrained.Experiments;

namespace Constrained.Tests;

public sealed class SimulationTests : IDisposable
{
    private const string Small = """
        { "market": { "students": 5, "schools": 3, "capacity": 3 }, "sweep": { "minimum": [0, 1], "alpha": [0.2, 0.9] },
          "mechanisms": ["esda", "sd"], "optima": ["best-both", "fewest-envious"], "exists": true, "markets": 12, "seed": 7 }
        """;

    private const string Long =
        """{ "market": { "students": 400, "schools": 50 }, "mechanisms": ["da"], "markets": 1000000 }""";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Rows_are_the_means_over_the_markets_that_generate_draws()
    {
        var rows = Simulate(Small, "--json")
            .Exits(0)
            .Json["rows"]
            .AsArray()
            .Where(row => (int)row["minimum"] == 1 && (double)row["alpha"] == 0.9)
            .ToList();
        var markets = Enumerable
            .Range(7_000_000, 12)
            .Select(seed =>
                MarketFile.Parse(
                    Tool.Run($"generate --size 5x3 --capacity 3 --minimum 1 --alpha 0.9 --seed {seed}".Split(' ')).Out
                )
            )
            .ToList();
        foreach (var name in new[] { "esda", "sd" })
        {
            var runs = markets.ConvertAll(market =>
                (Market: market, At: Definitions.Of(Mechanism.Named(name).Match(market)))
            );
            Expect(name, "envious", null, runs.Average(run => Definitions.Envious(run.Market, run.At) / 5.0));
            Expect(
                name,
                "claiming",
                null,
                runs.Average(run => Definitions.Claiming(run.Market, run.At, strong: true) / 5.0)
            );
            Expect(name, "mean-rank", null, runs.Average(run => Definitions.Ranks(run.Market, run.At).Average()));
            Expect(
                name,
                "at-rank",
                2,
                runs.Average(run => Definitions.Ranks(run.Market, run.At).Count(rank => rank == 2) / 5.0)
            );
            Expect(
                name,
                "within-rank",
                2,
                runs.Average(run => Definitions.Ranks(run.Market, run.At).Count(rank => rank <= 2) / 5.0)
            );
        }
        var both = markets
            .Select(market => BruteSolver.Solve(market, Optimum.Named("best-both").Question).Best)
            .OfType<Audit>()
            .ToList();
        Assert.InRange(both.Count, 1, 11);
        Expect("solver", "exists", null, both.Count / 12.0);
        Assert.Equal(
            12 - both.Count,
            (int)Expect("best-both", "mean-rank", null, both.Average(audit => audit.RankSum / 5.0))["impossible"]
        );
        Expect(
            "fewest-envious",
            "envious",
            null,
            markets.Average(market => BruteSolver.Solve(market, Optimum.Named("fewest-envious").Question).Bound / 5.0)
        );

        JsonNode Expect(string name, string statistic, int? rank, double mean)
        {
            var row = rows.Single(row =>
                (string)row["name"] == name && (string)row["statistic"] == statistic && (int?)row["rank"] == rank
            );
            Assert.Equal(mean, (double)row["mean"], 1e-6);
            return row;
        }
    }

    [Fact]
    public void Output_is_the_same_on_any_number_of_threads_and_the_CSV_holds_the_JSON_rows()
    {
        var json = Simulate(Small, "--json", "--threads", "1").Exits(0);
        Assert.Equal(json.Out, Simulate(Small, "--json", "--threads", "5", "--output", scratch["r.csv"]).Exits(0).Out);
        var rows = json.Json["rows"].AsArray().Select(row => row.AsObject()).ToList();
        Assert.Equal(
            rows.Select(row => string.Join(',', row.Select(cell => cell.Value?.ToString())))
                .Prepend(string.Join(',', rows[0].Select(cell => cell.Key))),
            File.ReadAllLines(scratch["r.csv"])
        );
    }

    [Fact]
    public void Units_run_apart_and_in_any_order_give_the_same_summary()
    {
        var experiment = Load(Small);
        var simulation = new Simulation(experiment, BruteSolver.Solve);
        List<Trial> Run(IEnumerable<int> units) => simulation.Run([.. units], 2, _ => { }, default);
        var all = Enumerable.Range(0, experiment.Units).ToList();
        Assert.Equal(
            new Summary(experiment, Run(all)).Rows,
            new Summary(experiment, all.GroupBy(unit => unit % 5).Reverse().SelectMany(Run)).Rows
        );
    }

    [Fact]
    public void Undecided_solves_are_counted_apart_and_a_stop_keeps_the_market_under_way()
    {
        var (experiment, solves) = (Load(Small), 0);
        using var stop = new CancellationTokenSource();
        var trials = new Simulation(experiment, Solve).Run(
            [.. Enumerable.Range(0, experiment.Units)],
            1,
            _ => { },
            stop.Token
        );
        var summary = new Summary(experiment, trials);
        Assert.Equal((5, 3, false), (summary.Finished, summary.Undecided, summary.Complete));
        var first = summary.Rows.Where(row => row.Point == experiment.Points[0]).ToList();
        Assert.All(first, row =>
            Assert.Equal(row.Method is "esda" or "sd" ? new(2, 0, 0) : new StatusCounts(1, 0, 1), row.Counts)
        );
        Assert.Equal(1, first.Single(row => row.Statistic == Statistic.Exists).Estimate.Mean);

        // The fifth market's first solve finds a matching and is stopped before it is proved best.
        ExactAnswer Solve(Market market, Question question, TimeSpan limit, CancellationToken token)
        {
            var answer = BruteSolver.Solve(market, question, limit, token);
            if (++solves == 13)
                stop.Cancel();
            return answer with { Settled = solves < 13 };
        }
    }

    [Fact]
    public void A_solver_that_a_mechanism_contradicts_ends_the_run_with_the_seed()
    {
        var simulation = new Simulation(Load(Small), (_, question, _, _) => new(question, null, 0, Settled: true));
        Assert.Contains(
            "seed 7000000 at minimum 0, alpha 0.2",
            Assert.Throws<InconsistencyException>(() => simulation.Run([0], 2, _ => { }, default)).Message
        );
    }

    [Fact]
    public void With_no_time_the_result_says_that_nothing_was_run()
    {
        var result = Simulate(Long, "--time-limit", "0", "--html", scratch["r.html"], "--output", scratch["r.csv"])
            .Exits(3);
        Assert.Contains("rest on 0 of the 1,000,000 markets", result.Out);
        Assert.Contains("Stopped early", File.ReadAllText(scratch["r.html"]));
    }

    [FactNeeding("kill")]
    public void Ctrl_C_reports_the_markets_run_and_mechanisms_do_not_load_the_solver()
    {
        var process = Tool.Start(
            Tool.Executable,
            ["simulate", scratch.Write("e.json", Long), "--json", "--threads", "1"]
        );
        Assert.Contains("markets run", process.StandardError.ReadLine());
        var loaded = process
            .Modules.Cast<System.Diagnostics.ProcessModule>()
            .Select(module => module.ModuleName)
            .ToList();
        var mapped = OperatingSystem.IsLinux()
            ? File.ReadAllText($"/proc/{process.Id}/maps")
            : string.Join(' ', loaded);
        Tool.Spawn("kill", "-INT", process.Id.ToString(CultureInfo.InvariantCulture));
        var json = Tool.Finish(process).Exits(3).Json;
        Assert.False((bool)json["complete"]);
        Assert.Equal((int)json["marketsRun"], (int)json["rows"][0]["matched"]);
        Assert.DoesNotContain("ortools", mapped, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("[]", "an experiment must be an object")]
    [InlineData("{ \"format\": 2, \"new\": 1 }", "needs a newer version")]
    [InlineData("{ \"market\": {\n \"studens\": 3 } }", "Did you mean \"students\"?")]
    [InlineData("{ \"mechanisms\": [\"da\"] }", "needs the number of \"schools\"")]
    [InlineData("{ SIZE }", "nothing to run")]
    [InlineData("{ SIZE, \"mechanisms\": [\"dda\"] }", "unknown mechanism \"dda\"")]
    [InlineData("{ SIZE, \"mechanisms\": [\"da\", \"DA\"] }", "twice")]
    [InlineData("{ SIZE, \"optima\": [\"best-fare\"] }", "Did you mean \"best-fair\"?")]
    [InlineData("{ SIZE, \"exists\": \"yes\" }", "must be true or false")]
    [InlineData("{ SIZE, \"exists\": true, \"markets\": 1.5 }", "\"markets\": this must be a whole number")]
    [InlineData("{ SIZE, \"exists\": true, \"solveTimeLimit\": -1 }", "cannot be negative")]
    [InlineData("{ SIZE, \"exists\": true, \"sweep\": { \"alpha\": [0.5, 2] } }", "2 is not a number from 0 to 1")]
    [InlineData("{ SIZE, \"exists\": true, \"sweep\": { \"alpha\": [] } }", "has no values")]
    [InlineData("{ SIZE, \"exists\": true, \"sweep\": { \"schools\": [2] } }", "both set in \"market\" and swept")]
    [InlineData(
        "{ SIZE, \"exists\": true, \"sweep\": { \"alpha\": [0, 1] }, \"markets\": 600000 }",
        "which is the limit"
    )]
    [InlineData(
        "{ SIZE, \"exists\": true, \"sweep\": { \"regions\": [2, 4] } }",
        "at regions 4, 3 schools cannot form 4 regions"
    )]
    [InlineData(
        "{ SIZE, \"mechanisms\": [\"esda\"], \"sweep\": { \"minimum\": [1, 3] } }",
        "at minimum 3, esda cannot promise"
    )]
    [InlineData("{ SIZE, \"exists\": true } x", "not valid JSON")]
    public void A_bad_experiment_is_refused_with_place_and_cause(string text, string cause)
    {
        var error = Simulate(text.Replace("SIZE", "\"market\": { \"students\": 6, \"schools\": 3 }")).Exits(2).Error;
        Assert.Contains(cause, error);
        Assert.Matches(@"e\.json\D+\d+\D+\d+: ", error);
    }

    [Fact]
    public void Results_are_not_written_over_the_experiment() =>
        Assert.Contains("will not be overwritten", Simulate(Small, "--output", scratch["e.json"]).Exits(2).Error);

    [Theory]
    [InlineData("minimums", "esda", "msda")]
    [InlineData("regional-caps", "fda", "sd")]
    public void The_examples_show_what_the_theory_expects(string example, string flexible, string nonwasteful)
    {
        var experiment = ExperimentFile.Load(Repo.Path("examples", "experiments", example + ".json")) with
        {
            Markets = 2,
        };
        var rows = new Summary(
            experiment,
            new Simulation(experiment, null).Run([.. Enumerable.Range(0, experiment.Units)], 2, _ => { }, default)
        ).Rows;
        double Total(string method, Statistic statistic) =>
            rows.Where(row => row.Method == method && row.Statistic == statistic).Sum(row => row.Estimate.Mean);
        Assert.Equal((0, 0), (Total(flexible, Statistic.Envious), Total(nonwasteful, Statistic.Claiming)));
        Assert.True(Total(flexible, Statistic.Claiming) < Total("acda", Statistic.Claiming));
    }

    [Fact]
    public void Quantiles_leave_2_and_a_half_percent_of_the_t_distribution_above_them() =>
        Assert.All(Enumerable.Range(1, 30).Append(999), degrees =>
        {
            // With t = sqrt(degrees) tan(a), the density of a is proportional to cos(a)^(degrees - 1).
            double Mass(double angle) =>
                angle
                * Enumerable
                    .Range(0, 20_000)
                    .Average(step => Math.Pow(Math.Cos(angle * (step + 0.5) / 20_000), degrees - 1));
            Assert.Equal(
                0.95,
                Mass(Math.Atan(Estimate.Quantile(degrees) / Math.Sqrt(degrees))) / Mass(Math.PI / 2),
                1e-5
            );
        });

    [Fact]
    public void Intervals_have_their_textbook_values()
    {
        var (mean, share) = (Estimate.OfMean([2, 4, 6], -10, 8), Estimate.OfProportion(0, 10));
        Assert.Equal(4 - (4.302653 * 2 / Math.Sqrt(3)), mean.Low.Value, 1e-9);
        Assert.Equal(8, mean.High);
        Assert.Equal(0.2775, share.High.Value, 1e-4);
        Assert.Equal(new Estimate(3, null, null), Estimate.OfMean([3], 0, 9));
    }

    private Experiment Load(string text) => ExperimentFile.Load(scratch.Write("e.json", text));

    private ToolResult Simulate(string text, params string[] options) =>
        Tool.Run(["simulate", scratch.Write("e.json", text), .. options]);
}
