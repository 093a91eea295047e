using System.CommandLine;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>A command's answer that may hold a matching.</summary>
/// <param name="Market">The market it is about.</param>
/// <param name="Audit">The matching with its audit, or null if there is none.</param>
/// <param name="Headline">Sentences that say how it was obtained. They open the text output.</param>
/// <param name="WriteMembers">Writes the command's own JSON members, beside "matching" and "audit".</param>
internal sealed record MatchingReport(
    LoadedMarket Market,
    Audit? Audit,
    IReadOnlyList<string> Headline,
    Action<Utf8JsonWriter> WriteMembers
)
{
    public void WriteJson(Utf8JsonWriter json)
    {
        WriteMembers(json);
        AuditJson.WriteWithMatching(json, Audit);
        if (Audit is not null && (Market.IsFilled || !Audit.Feasible))
            json.WriteStrings("unlisted", Market.Unlisted(Audit.Matching));
    }

    public void WriteText(Terminal terminal)
    {
        terminal.Lines(Headline);
        if (Audit is not null)
            AuditText.Write(terminal, Audit, Market);
    }
}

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
        var format = OutputFormats.Of(path);
        if (format == OutputFormat.Folder)
            throw new InputException($"{path}: this is a folder, and a file name is needed.");
        // A text file holds one table, so the other two are written beside it.
        string[] paths =
            format == OutputFormat.Text
                ? [path, context.Output(Beside(path, "by-school")), context.Output(Beside(path, "summary"))]
                : [path];
        return report =>
        {
            if (report.Audit is not null)
                Save(report, format, paths);
        };
    }

    private static string Beside(string path, string table) =>
        $"{Path.ChangeExtension(path, null)}-{table}{Path.GetExtension(path)}";

    private static void Save(MatchingReport report, OutputFormat format, string[] paths)
    {
        if (format == OutputFormat.Json)
        {
            AtomicFile.Write(paths[0], stream => JsonText.WriteObject(stream, report.WriteJson));
        }
        else if (format == OutputFormat.Workbook)
        {
            WorkbookWriter.Write(paths[0], ResultTables.Of(report));
        }
        else
        {
            foreach (var (path, table) in paths.Zip(ResultTables.Of(report)))
                CsvWriter.Write(path, table);
        }
    }
}
