using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The --shard and --shard-dir options, and the running of one shard.</summary>
internal sealed class ShardOptions
{
    public const string ShardName = "--shard",
        FolderName = "--shard-dir";

    /// <summary>The options that shape the report, which only merge prints.</summary>
    public static readonly string[] OfTheReport = ["--output", "--html", "--latex"];

    private readonly Option<(int Index, int Count)?> part = CommonOptions.Parsed<(int, int)?>(
        ShardName,
        "I/N",
        "Do only part I of N, counting from 0, and save it for merge.",
        Parse
    );
    private readonly Option<string?> folder = new(FolderName)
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
            throw new InputException($"{ShardName} and {FolderName} go together.");
        if (
            context.Has(part)
            && context.Parsed.CommandResult.Command.Options.FirstOrDefault(option =>
                OfTheReport.Contains(option.Name) && context.Has(option)
            )
                is { } report
        )
        {
            throw new InputException($"a shard makes no report. Give {report.Name} to merge instead.");
        }

        return context.Has(part);
    }

    /// <summary>Does the shard's work unless its file is there. The work returns null if it was stopped, and nothing is saved then.</summary>
    public ExitCode Run<TRun, TResult>(CommandContext context, TRun run, Func<int, int, TResult?> work)
        where TResult : class
    {
        var ((index, count), directory) = (context.Get(part)!.Value, context.Get(folder)!);
        var shard = new Shard(
            context.Parsed.CommandResult.Command.Name,
            Shard.Pack(run),
            index,
            count,
            new JsonObject()
        );
        Directory.CreateDirectory(
            directory.Length > 0 ? directory : throw new InputException($"{FolderName} is empty.")
        );
        var path = context.Output(Path.Combine(directory, Shard.FileName(index, count)));

        // One other shard is enough to show, before hours of work, that the folder belongs to another run.
        var finished = false;
        foreach (
            var file in Directory
                .EnumerateFiles(directory, Shard.Pattern)
                .Order(StringComparer.Ordinal)
                .Take(1)
                .Append(path)
                .Distinct()
                .Where(File.Exists)
        )
        {
            var found = Shard.Load(file);
            if (found is not null && found.Identity != shard.Identity)
            {
                throw new InputException(
                    $"{file}: this shard belongs to another run, or to another number of shards. Use an empty folder."
                );
            }

            if (file == path && !(finished = found is not null))
                context.Terminal.Warning($"{path} is damaged, and is made again.");
        }

        var status = finished ? "skipped" : "unknown";
        if (!finished && work(index, count) is { } result)
        {
            (shard with { Result = Shard.Pack(result) }).Save(path);
            status = "finished";
        }
        Report(context, status, $"{index}/{count}", path);
        return status == "unknown" ? ExitCode.Undecided : ExitCode.Yes;
    }

    private static void Report(CommandContext context, string status, string shard, string path)
    {
        if (!context.Json)
        {
            context.Terminal.Line(
                status switch
                {
                    "finished" => $"Shard {shard} is finished: {path}",
                    "skipped" => $"Shard {shard} was finished before: {path}",
                    _ => $"Shard {shard} was stopped, and nothing was saved.",
                }
            );
            return;
        }
        context.Terminal.Json(json =>
        {
            json.WriteString("status", status);
            json.WriteString("shard", shard);
            json.WriteString("file", status == "unknown" ? null : path);
        });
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
