using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The --shard and --shard-dir options, and the running of one shard.</summary>
internal sealed class ShardOptions
{
    /// <summary>The options that name the files of the report.</summary>
    public static readonly string[] ReportFiles = ["--output", "--html"];

    /// <summary>The options that shape the report, which only merge prints.</summary>
    public static readonly string[] OfTheReport = [.. ReportFiles, "--latex"];

    private readonly Option<(int Index, int Count)?> part = CommonOptions.Parsed<(int, int)?>(
        Shard.PartOption,
        "I/N",
        "Do only part I of N, counting from 0, and save it for merge.",
        Parse
    );
    private readonly Option<string?> folder = new(Shard.FolderOption)
    {
        Description = "The folder for the shard files.",
        HelpName = "DIR",
    };

    public ShardOptions(Command command)
    {
        command.Add(part);
        command.Add(folder);
    }

    /// <summary>Whether this run is one shard.</summary>
    public bool AreGiven(CommandContext context)
    {
        if (context.Has(part) != context.Has(folder))
            throw new InputException($"{Shard.PartOption} and {Shard.FolderOption} go together.");
        if (!context.Has(part))
            return false;
        var given = context.Parsed.CommandResult.Command.Options.Where(context.Has);
        if (given.FirstOrDefault(option => OfTheReport.Contains(option.Name)) is { } report)
            throw new InputException($"a shard makes no report. Give {report.Name} to merge instead.");
        return true;
    }

    /// <summary>Does the shard's work unless its file is there. The work returns null if it was stopped, and nothing is saved then.</summary>
    public ExitCode Run<TRun, TResult>(
        CommandContext context,
        TRun run,
        Func<int, int, TResult?> work,
        int format = Shard.FirstFormat
    )
        where TResult : class
    {
        var (index, count) = context.Get(part)!.Value;
        var command = context.Parsed.CommandResult.Command.Name;
        var shard = new Shard(command, Shard.Pack(run), index, count, new JsonObject()) { Format = format };
        var job = new ShardJob(context.Get(folder)!, shard);
        context.SharedOutput(job.Path);
        var status = job.Run(() => work(index, count), context.Save, context.Terminal.Warning);
        context.Print(new ShardReport(job, status));
        return status == ShardStatus.Unknown ? ExitCode.Undecided : ExitCode.Yes;
    }

    private static (int, int)? Parse(string text) =>
        text.Split('/') is [var left, var right]
        && int.TryParse(left, NumberStyles.None, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(right, NumberStyles.None, CultureInfo.InvariantCulture, out var count)
        && index < count
            ? (index, count)
            : throw new InputException(
                $"{Words.Quote(text)} is not a shard. Of four shards the first is 0/4 and the last 3/4."
            );
}
