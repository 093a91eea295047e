using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class SlurmCommand : CliCommand
{
    private readonly Argument<string[]> work = new("COMMAND")
    {
        Description = "After --, a verify or simulate command as you would run it whole.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<int?> shards = CommonOptions.Count("--shards", "How many shards to divide the run into.");
    private readonly Option<string> folder = new(Shard.FolderOption)
    {
        Description = "The folder for the shard files and the logs. Every node must see it.",
        HelpName = "DIR",
        Required = true,
    };
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "An option for sbatch, as in --sbatch=--time=2:00:00. It may be repeated.",
        HelpName = "OPTION",
    };
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "Write the script to this file instead of standard output."
    );

    public SlurmCommand()
        : base(
            "slurm",
            "Write a script that runs a verify or a simulate as a Slurm job array, and then merges it.",
            "slurm --shards 100 --shard-dir sweep --output sweep.sh -- verify --mechanism fda --require strategyproof --constraints regional --size 4x3"
        )
    {
        shards.Required = true;
        foreach (var option in new Option[] { shards, folder, sbatch, output })
            Add(option);
        Add(work);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (words, count) = (context.Get(work)!, context.Get(shards)!.Value);
        if (words[0] is not ("verify" or "simulate"))
            throw new InputException($"slurm runs verify or simulate, not {Words.Quote(words[0])}.");
        var parsed = Usage.Parse(words);
        Usage.ThrowIfWrong(parsed);
        var options = parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit).ToList();
        if (options.Any(option => option.Option.Name is Shard.PartOption or Shard.FolderOption))
        {
            throw new InputException(
                $"the script adds {Shard.PartOption} and {Shard.FolderOption} itself; leave them out after --."
            );
        }

        // What would make every task fail is found now, not after the wait in the queue.
        using (var inner = new CommandContext(parsed, context.Terminal))
            ((IShardable)parsed.CommandResult.Command).Validate(inner);
        var files = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => Path.GetFullPath(context.Input(token.Value)))
            .ToList();

        IEnumerable<string> Given(Func<string, bool> wanted) =>
            options
                .Where(option => wanted(option.Option.Name))
                .SelectMany(option => option.Tokens.Select(token => token.Value).Prepend(option.Option.Name));
        bool OfTheReport(string name) => ShardOptions.OfTheReport.Contains(name) || name == JsonOption.Name;
        var script = SlurmScript.Write(
            [words[0], .. files, .. Given(name => !OfTheReport(name))],
            [.. Given(name => OfTheReport(name) || name == VerifyRun.ProgramOption)],
            count,
            AtomicFile.RealPath(context.Get(folder)!),
            context.Get(sbatch) ?? []
        );
        var path = context.Output(output);
        if (path is not null)
            AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(script)));
        context.Print(new SlurmReport(script, path));
        return ExitCode.Yes;
    }
}
