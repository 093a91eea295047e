using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What check-certificate prints.</summary>
internal sealed class CertificateReport(string path, CertificateVerdict verdict) : IReport
{
    public void WriteText(Terminal terminal) =>
        terminal.Line(
            verdict is { Flaw: null, Required: { } required }
                ? $"Valid: no matching of this market is {required.InWords()} ({Words.Count(verdict.Steps, "step")} checked)."
                : $"Invalid: {path} proves nothing; {verdict.Flaw}."
        );

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteBoolean("valid", verdict.Flaw is null);
        json.WriteStrings("require", verdict.Required?.Names() ?? []);
        json.WriteNumber("steps", verdict.Steps);
        json.WriteIfAny("reason", verdict.Flaw);
    }
}
