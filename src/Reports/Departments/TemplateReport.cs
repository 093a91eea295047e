using System.Text.Json;

namespace Constrained.Reports;

/// <summary>What template prints.</summary>
internal sealed class TemplateReport(string path) : IReport
{
    public void WriteText(Terminal terminal) =>
        terminal.Line($"Wrote {path}. Type over the example, then give it to run or solve.");

    public void WriteJson(Utf8JsonWriter json) => json.WriteString("output", path);
}
