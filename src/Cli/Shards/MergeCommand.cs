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
        var shards = ShardFolder.Read(context.Get(folder)!, context.Input);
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
        if (!experiment.IsCoveredBy(trials))
            throw new JsonException();
        return output.Prepare(context)(new Summary(experiment, trials));
    }

    private ExitCode MergeVerify(CommandContext context, List<Shard> shards)
    {
        Refuse(context, "verify", output.Html);
        return VerifyMerge.Run(context, shards, program, output.File, latex);
    }
}
