using System.CommandLine;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class SimulateCommand : CliCommand, IShardable
{
    private readonly Argument<string> file = new("EXPERIMENT") { Description = "An experiment file." };
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop after this long and report the markets run so far, as Ctrl-C does."
    );
    private readonly Option<int?> threads = CommonOptions.Count(
        "--threads",
        "Markets to run at once. Default: one for each core."
    );
    private readonly SummaryOutput output;
    private readonly ShardOptions sharding;

    public SimulateCommand()
        : base(
            "simulate",
            "Run mechanisms and exact optima on many random markets.",
            "simulate examples/experiments/minimums.json --output results.csv --html results.html"
        )
    {
        Add(file);
        output = new SummaryOutput(this, "Write every estimate to this file as tidy CSV.");
        Add(timeLimit);
        Add(threads);
        sharding = new ShardOptions(this);
    }

    public override IEnumerable<string> Notes =>
        [
            "An experiment file:",
            """  { "market": { "students": 60, "schools": 10, "capacity": 12 },""",
            """    "sweep": { "minimum": [1, 3, 5] }, "markets": 100, "seed": 1,""",
            """    "mechanisms": ["esda", "msda"], "optima": ["best-fair"], "exists": true }""",
            "",
            .. Optimum
                .All.Aggregate(new TextTable("Optimum", "The matching that is"), (table, each) =>
                    table.Add(each.Name, each.Question.ToString())
                )
                .Lines("  "),
        ];

    public void Validate(CommandContext context) => ExperimentFile.Load(context.Input(context.Get(file)!));

    public override ExitCode Execute(CommandContext context)
    {
        var path = context.Input(context.Get(file)!);
        var (experiment, sharded, report) = (
            ExperimentFile.Load(path),
            sharding.AreGiven(context),
            output.Prepare(context)
        );
        using var stop = context.Deadline(timeLimit);
        if (!sharded)
            return report(new Summary(experiment, Run(0, 1)));

        // A stop leaves solves undecided that a whole run would have decided, so such a shard is not finished.
        return sharding.Run(context, SimulateRun.Of(path, experiment), (index, count) =>
            Run(index, count) is var trials && !stop.IsCancellationRequested ? trials : null
        );

        List<Trial> Run(int shard, int shards)
        {
            // Markets are dealt point by point, so that every shard gets its share of the hard points.
            List<int> units =
            [
                .. Enumerable
                    .Range(0, experiment.Units)
                    .Where(unit =>
                        ((experiment.PointOf(unit) * experiment.Markets) + (unit / experiment.Points.Count)) % shards
                        == shard
                    ),
            ];
            return new Simulation(experiment, new Exact().Solve).Run(
                units,
                context.Get(threads) ?? Environment.ProcessorCount,
                done => context.Terminal.Progress($"{Words.Number(done)} of {Words.Count(units.Count, "market")} run."),
                stop.Token
            );
        }
    }
}
