using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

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
) : IReport
{
    public void WriteJson(Utf8JsonWriter json)
    {
        WriteMembers(json);
        AuditJson.WriteWithMatching(json, Audit);
        if (Audit is not null && (Market.IsFilled || !Audit.Feasible))
            json.WriteStrings("unlisted", Market.Unlisted(Audit.Matching));
        if (Audit is not null && Market.Filled?.HasFlag(FilledSides.Schools) == true)
        {
            json.WriteStrings(
                "unlistedBySchool",
                Market.UnlistedBySchool(Audit.Matching).Select(student => Market.Market.StudentNames[student])
            );
        }
    }

    public void WriteText(Terminal terminal)
    {
        terminal.Lines(Headline);
        if (Audit is not null)
            AuditText.Write(terminal, Audit, Market);
    }
}
