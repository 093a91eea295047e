using System.CommandLine;

namespace Constrained.Cli;

/// <summary>The --output option of the commands that produce a matching.</summary>
internal sealed class MatchingOutput
{
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "Write the whole matching to a .json, .xlsx, .csv or .tsv file."
    );

    public MatchingOutput(Command command) => command.Add(output);

    /// <summary>Checks the path before the work starts, and returns what saves a report there. Without a matching it saves nothing.</summary>
    public Action<MatchingReport> Prepare(CommandContext context)
    {
        if (context.Output(output) is not { } path)
            return _ => { };
        var files = new ResultFiles(path);
        foreach (var beside in files.Paths.Skip(1))
            context.Output(beside);
        return report =>
        {
            if (report.Audit is not null)
                context.Save(() => files.Save(report));
        };
    }
}
