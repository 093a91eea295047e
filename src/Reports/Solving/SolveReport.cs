using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;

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

    public void WriteConflict(Terminal terminal)
    {
        if (Conflict is null)
            return;
        terminal.Paragraph(ConflictText.Lines(Conflict));
        terminal.Paragraph(SolveText.Compromises(loaded, options.Require, Conflict));
    }

    private void WriteMembers(Utf8JsonWriter json)
    {
        WriteResult(json);
        if (Conflict is not null)
            ConflictJson.Write(json, Conflict);
        if (CertificateWanted)
            json.WriteString("certificate", CertificatePath);
    }

    private void WriteResult(Utf8JsonWriter json)
    {
        json.WriteString("status", Vocabulary.Name(result.Status));
        json.WriteStrings("require", options.Require.Names());
        void Measures(string key, Func<Measure, long> value)
        {
            json.WriteStartObject(key);
            foreach (var measure in options.Minimize)
                json.WriteNumber(Vocabulary.Name(measure), value(measure));
            json.WriteEndObject();
        }
        if (options.Minimize.Count > 0 && result.Audit is { } audit)
            Measures("values", audit.ValueOf);
        if (result.Bounds.Count > 0)
            Measures("bounds", measure => result.Bounds[measure]);
        if (list is null)
            return;
        json.WriteBoolean("complete", list.IsComplete);
        json.WriteBoolean("limitReached", list.LimitReached);
        json.WriteStartArray("matchings");
        foreach (var matching in list.Matchings)
            MatchingJson.Write(json, matching);
        json.WriteEndArray();
    }
}
