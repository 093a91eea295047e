using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What theorems prints.</summary>
internal sealed class TheoremsReport(string size, IReadOnlyList<TheoremRow> rows) : IReport
{
    public int Unknown => rows.Count(row => row.Status == ClaimStatus.Unknown);

    public int Unexpected => rows.Count(row => row.IsUnexpected);

    private static IEnumerable<string> Untested =>
        [
            "what the mechanisms declare, with short lists, ties, eligibility, fixed students or schools without seats",
            .. Mechanism
                .All.Where(each => Theorems.Untested(each).Any())
                .Select(each => $"{each.Name} with {Words.List(Theorems.Untested(each), "or")}"),
        ];

    public void WriteText(Terminal terminal)
    {
        var table = new TextTable("Of", "Property", "Constraints", "Expected", "Found", "After");
        foreach (var row in rows)
        {
            var found = row.Found + (row.IsUnexpected ? "  UNEXPECTED" : "");
            table.Add([.. row.Subject, Vocabulary.Name(row.Expected), found, row.Source ?? ""]);
        }

        terminal.Lines(table.Lines());
        terminal.Paragraph([
            Unexpected + Unknown == 0
                ? $"All {rows.Count} claims came out as expected."
                : $"Of {rows.Count} claims, {Unexpected} did not come out as expected and {Unknown} were left unknown.",
            "Not covered, besides larger markets:",
            .. Untested.Select(line => $"  {line}"),
        ]);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("size", size);
        json.WriteObjects("claims", rows, row =>
        {
            json.WriteString("expected", Vocabulary.Name(row.Expected));
            json.WriteString("source", row.Source);
            row.WriteMembers(json);
        });
        json.WriteStrings("notCovered", Untested);
    }
}
