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
            "slurm --shards 30 --shard-dir sweep --output sweep.sh -- verify --mechanism fda --require strategyproof --constraints regional --size 4x4"
        )
    {
        shards.Required = true;
        AddAll(shards, folder, sbatch, output);
        Add(work);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var parsed = ParseWork(context.Get(work)!);
        var given = parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit).ToList();
        if (given.Any(option => option.Option.Name is Shard.PartOption or Shard.FolderOption))
        {
            throw new InputException(
                $"the script adds {Shard.PartOption} and {Shard.FolderOption} itself; leave them out after --."
            );
        }

        // What would make every task fail, or the merge after them, is found now and not after the wait in the queue.
        context.Validate(parsed);
        var shardFolder = context.OutputFolder(context.Get(folder)!);
        foreach (var option in given.Where(option => ShardOptions.ReportFiles.Contains(option.Option.Name)))
            context.SharedOutput(option.Tokens[0].Value);
        var path = context.Output(output);

        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var ofTheReport = given.FindAll(option =>
            ShardOptions.OfTheReport.Append(JsonOption.Name).Contains(option.Option.Name)
        );
        var ofTheMerge = given.Where(option =>
            ofTheReport.Contains(option) || option.Option.Name == VerifyRun.ProgramOption
        );
        var script = SlurmScript.Write(
            [
                parsed.CommandResult.Command.Name,
                .. arguments.Select(token => Path.GetFullPath(token.Value)),
                .. given.Except(ofTheReport).SelectMany(AsTyped),
            ],
            [.. ofTheMerge.SelectMany(AsTyped)],
            context.Get(shards)!.Value,
            AtomicFile.RealPath(shardFolder),
            context.Get(sbatch) ?? []
        );
        if (path is not null)
            AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(script)));
        context.Print(new SlurmReport(script, path));
        return ExitCode.Yes;
    }

    private static ParseResult ParseWork(string[] words)
    {
        if (words[0] is not ("verify" or "simulate"))
            throw new InputException($"slurm runs verify or simulate, not {Words.Quote(words[0])}.");
        var parsed = Usage.Parse(words);
        Usage.ThrowIfWrong(parsed);
        return parsed;
    }

    // An option that was repeated is repeated again, since each takes one value.
    private static IEnumerable<string> AsTyped(OptionResult option) =>
        option.Tokens.Count == 0
            ? [option.Option.Name]
            : option.Tokens.SelectMany(token => new[] { option.Option.Name, token.Value });
}
