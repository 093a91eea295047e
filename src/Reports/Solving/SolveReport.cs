using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What solve prints. The text comes in parts, since the verdict is shown while its explanation is still sought.</summary>
internal sealed class SolveReport(LoadedMarket loaded, SolveOptions options, SolveResult result, MatchingList? list)
{
    public bool CertificateWanted { get; init; }

    /// <summary>Where a certificate was written, if one was.</summary>
    public string? CertificatePath { get; set; }

    public Conflict? Conflict { get; set; }

    /// <summary>What --output saves and --json prints.</summary>
    public MatchingReport Result =>
        new(loaded, result.Audit, [.. SolveText.Headline(result, loaded.Market, options)], WriteMembers);

    public void WriteVerdict(Terminal terminal)
    {
        Result.WriteText(terminal);
        if (list is { Matchings.Count: > 0 })
            terminal.Paragraph(SolveText.List(list));
    }

    private void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(result.Status));
        json.WriteStrings("require", options.Demands.Names());
        WriteMeasures(json, "values", measure => result.Audit?.ValueOf(measure));
        WriteMeasures(json, "bounds", result.BoundOf);
        if (result.MemoryRanShort)
            json.WriteBoolean("memoryRanShort", true);
        if (list is not null)
            WriteList(json, list);
        if (Conflict is not null)
            ConflictJson.Write(json, Conflict);
        if (CertificateWanted)
            json.WriteString("certificate", CertificatePath);
    }

    private static void WriteList(Utf8JsonWriter json, MatchingList list)
    {
        json.WriteBoolean("complete", list.IsComplete);
        json.WriteBoolean("limitReached", list.LimitReached);
        json.WriteStartArray("matchings");
        foreach (var matching in list.Matchings)
            MatchingJson.Write(json, matching);
        json.WriteEndArray();
    }

    private void WriteMeasures(Utf8JsonWriter json, string key, Func<MatchingMeasure, long?> valueOf)
    {
        var known = options.Measures.Where(measure => valueOf(measure) is not null).ToList();
        if (known.Count == 0)
            return;
        json.WriteStartObject(key);
        foreach (var measure in known)
            json.WriteNumber(measure.Name, valueOf(measure)!.Value);
        json.WriteEndObject();
    }
}
