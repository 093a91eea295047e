using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What check-certificate prints.</summary>
internal sealed class CertificateReport(string path, CertificateVerdict verdict) : IReport
{
    public void WriteText(Terminal terminal)
    {
        if (verdict is not { Flaw: null, Required: { } required })
        {
            terminal.Line($"Invalid: {path} proves nothing; {verdict.Flaw}.");
            return;
        }
        var claim = verdict.Matching is null
            ? $"no matching of this market is {required.InWords()}"
            : $"its matching is the best in this market that is {required.InWords()}";
        terminal.Line($"Valid: {claim} ({Words.Count(verdict.Steps, "step")} checked).");
        foreach (var (measure, value) in verdict.Values)
            terminal.Line($"  {measure.Criterion().Name}: {Words.Number(value)}, proved least");
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", verdict.Flaw is null);
        json.WriteStrings("require", verdict.Required?.Names() ?? []);
        json.WriteNumber("steps", verdict.Steps);
        json.WriteIfAny("reason", verdict.Flaw);
        if (verdict.Flaw is null)
            json.WriteString("proves", verdict.Matching is null ? "impossible" : "optimal");
        if (verdict.Matching is null)
            return;
        json.WriteStartObject("values");
        foreach (var (measure, value) in verdict.Values)
            json.WriteNumber(measure.Criterion().Name, value);
        json.WriteEndObject();
        json.WritePropertyName("matching");
        MatchingJson.Write(json, verdict.Matching);
    }
}
