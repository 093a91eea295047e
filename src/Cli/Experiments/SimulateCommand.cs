using System.CommandLine;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class SimulateCommand : CliCommand
{
    private readonly Argument<string> file = new("EXPERIMENT") { Description = "An experiment file." };
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit("Stop after this long and report the markets run so far, as Ctrl-C does.");
    private readonly Option<int?> threads = CommonOptions.Count("--threads", "Markets to run at once. Default: one for each core.");
    private readonly SummaryOutput output;

    public SimulateCommand()
        : base("simulate", "Run mechanisms and exact optima on many random markets.", "simulate examples/experiments/minimums.json --output results.csv --html results.html")
    {
        Add(file);
        output = new SummaryOutput(this);
        Add(timeLimit);
        Add(threads);
    }

    public override IEnumerable<string> Notes =>
    [
        "An experiment file:",
        """  { "market": { "students": 60, "schools": 10, "capacity": 12 },""",
        """    "sweep": { "minimum": [1, 3, 5] }, "markets": 100, "seed": 1,""",
        """    "mechanisms": ["esda", "msda"], "optima": ["best-fair"], "exists": true }""",
        "",
        .. Optimum.All.Aggregate(new TextTable("Optimum", "The matching that is"), (table, each) => table.Add(each.Name, each.Question.ToString())).Lines("  "),
    ];

    public override ExitCode Execute(CommandContext context)
    {
        var experiment = ExperimentFile.Load(context.Input(context.Get(file)!));
        var report = output.Prepare(context);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Interruptible());
        var limit = context.Get(timeLimit) ?? Timeout.InfiniteTimeSpan;
        stop.CancelAfter(limit);
        // A timer of no length still fires a moment late.
        if (limit == TimeSpan.Zero)
            stop.Cancel();
        var trials = new Simulation(experiment, Exact.Solve).Run(
            [.. Enumerable.Range(0, experiment.Units)],
            context.Get(threads) ?? Environment.ProcessorCount,
            done => context.Terminal.Progress($"{Words.Number(done)} of {Words.Count(experiment.Units, "market")} run."),
            stop.Token);
        return report(new Summary(experiment, trials));
    }
}
