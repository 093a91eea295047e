using System.CommandLine;
using System.Text.Json;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class MergeCommand : CliCommand
{
    private readonly Argument<string> folder = new("DIR") { Description = "The folder of the shard files." };
    private readonly Option<bool> latex = VerdictOutput.LatexOption();
    private readonly Option<string?> program = new(VerifyRun.ProgramOption)
    {
        Description = "For a run of your own program that was refuted: that program, to replay the counterexample.",
        HelpName = "CMD",
    };
    private readonly SummaryOutput output;

    public MergeCommand()
        : base(
            "merge",
            "Combine the shards of a verify or a simulate, and print what the whole run would have.",
            "merge shards",
            "merge shards --output results.csv --html results.html"
        )
    {
        Add(folder);
        output = new SummaryOutput(this, "Write the estimates as CSV, or the counterexample as a market file.");
        Add(latex);
        Add(program);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var shards = ShardFolder.Read(context.Get(folder)!, context);
        try
        {
            return shards[0].Command switch
            {
                "verify" => MergeVerify(context, shards),
                "simulate" => MergeSimulate(context, shards),
                _ => throw new JsonException(),
            };
        }
        catch (JsonException)
        {
            throw new InputException(
                $"{context.Get(folder)}: these shards were not written by this version of verify or simulate."
            );
        }
    }

    private static void Refuse(CommandContext context, string command, params Option[] options)
    {
        if (options.FirstOrDefault(context.Has) is { } given)
            throw new InputException($"these are shards of {command}, which has no {given.Name}.");
    }

    private ExitCode MergeSimulate(CommandContext context, List<Shard> shards)
    {
        Refuse(context, "simulate", latex, program);
        var experiment = Shard.Unpack<SimulateRun>(shards[0].Run).ToExperiment();
        var trials = shards.SelectMany(shard => Shard.Unpack<Trial[]>(shard.Result)).ToList();
        if (
            !trials.Select(trial => trial.Unit).Order().SequenceEqual(Enumerable.Range(0, experiment.Units))
            || trials.Any(trial => trial.Tallies.Length != experiment.Methods.Count)
        )
        {
            throw new JsonException();
        }

        return output.Prepare(context)(new Summary(experiment, trials));
    }

    private ExitCode MergeVerify(CommandContext context, List<Shard> shards)
    {
        Refuse(context, "verify", output.Html);
        var run = Shard.Unpack<VerifyRun>(shards[0].Run);
        var tallies = shards.ConvertAll(shard => Shard.Unpack<VerifyResult>(shard.Result).ToTally(shard));

        // A command is never run just because a file names it.
        if (
            context.Get(program) != run.Program
            && (context.Has(program) || tallies.Any(tally => tally.FirstFailure is not null))
        )
        {
            throw new InputException(
                run.Program is null
                    ? $"these shards did not test a program, so {program.Name} does not apply."
                    : $"the counterexample is replayed with the program that was tested. Allow that with {Shell.Command(program.Name, run.Program)}"
            );
        }
        var stop = context.Interruptible();
        using var external = run.StartProgram(null, stop);
        var search = run.ToSearch(external);
        return search.Units == run.Units
            ? VerdictOutput.Report(context, search, context.Output(output.File), context.Get(latex), () =>
                search.Combine(tallies, stop)
            )
            : throw new JsonException();
    }
}
