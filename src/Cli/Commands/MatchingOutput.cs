using System.CommandLine;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>A command's answer that may hold a matching.</summary>
/// <param name="Market">The market it is about.</param>
/// <param name="Audit">The matching with its audit, or null if there is none.</param>
/// <param name="Headline">Sentences that say how it was obtained. They open the text output.</param>
/// <param name="WriteMembers">Writes the command's own JSON members, beside "matching" and "audit".</param>
internal sealed record MatchingReport(LoadedMarket Market, Audit? Audit, IReadOnlyList<string> Headline, Action<Utf8JsonWriter> WriteMembers)
{
    public void WriteJson(Utf8JsonWriter json)
    {
        WriteMembers(json);
        AuditJson.WriteWithMatching(json, Audit);
    }

    public void WriteText(Terminal terminal)
    {
        terminal.Lines(Headline);
        if (Audit is not null)
            AuditText.Write(terminal, Audit);
    }
}

/// <summary>The --output option of the commands that produce a matching.</summary>
internal sealed class MatchingOutput
{
    private readonly Option<string?> output = CommonOptions.File("--output", "Write the whole matching to this file.");

    public MatchingOutput(Command command) => command.Add(output);

    /// <summary>Checks the path before the work starts, and returns what saves a report there. Without a matching it saves nothing.</summary>
    public Action<MatchingReport> Prepare(CommandContext context)
    {
        var path = context.Output(output);
        return report =>
        {
            if (path is not null && report.Audit is not null)
                AtomicFile.Write(path, stream => JsonText.WriteObject(stream, report.WriteJson));
        };
    }
}
