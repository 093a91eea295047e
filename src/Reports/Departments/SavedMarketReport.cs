using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>Says that a market was written to a path, as these files.</summary>
internal sealed class SavedMarketReport(Market market, string path, IReadOnlyList<string> files) : IReport
{
    public void WriteText(Terminal terminal) => terminal.Line($"Wrote {AuditText.Size(market)} to {path}.");

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteStrings("files", files);
        json.WriteNumber("students", market.StudentCount);
        json.WriteNumber("schools", market.SchoolCount);
        json.WriteNumber("regions", market.Regions.Count);
    }
}
