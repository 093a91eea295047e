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
    private readonly Option<long?> memoryLimit = CommonOptions.MemoryLimit();
    private readonly DefinitionsOption definitions;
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
        AddAll(timeLimit, memoryLimit, threads);
        definitions = new DefinitionsOption(this);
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

    public void Validate(CommandContext context) => Load(context, CancellationToken.None);

    public override ExitCode Execute(CommandContext context)
    {
        using var stop = context.Deadline(timeLimit);
        var experiment = Load(context, stop.Token);
        var sharded = sharding.AreGiven(context);
        var report = output.Prepare(context);
        if (!sharded)
            return report(new Summary(experiment, Run(0, 1)));
        var run = SimulateRun.Of(context.Get(file)!, experiment);
        return sharding.Run(context, run, RunToTheEnd, run.Format);

        // A stop leaves solves undecided that a whole run would have decided, so such a shard is not finished.
        List<Trial>? RunToTheEnd(int shard, int shards)
        {
            var trials = Run(shard, shards);
            return stop.IsCancellationRequested ? null : trials;
        }

        List<Trial> Run(int shard, int shards)
        {
            var units = experiment.UnitsOf(shard, shards);
            return new Simulation(experiment, new Exact(context.MemoryLimit(memoryLimit)).Solve).Run(
                units,
                context.Get(threads) ?? Environment.ProcessorCount,
                done => context.Terminal.Progress($"{Words.Number(done)} of {Words.Count(units.Count, "market")} run."),
                stop.Token
            );
        }
    }

    private Experiment Load(CommandContext context, CancellationToken stop)
    {
        var experiment = ExperimentFile.Load(context.Input(context.Get(file)!), definitions.Paths(context), stop);
        foreach (var source in experiment.DefinitionFiles)
            context.Input(source.Name);
        return experiment;
    }
}
