using System.Text.Json;
using Constrained.Definitions;
using Constrained.Formats;

namespace Constrained.Reports;

/// <summary>What definitions prints without a name: a table for each kind.</summary>
internal sealed class DefinitionListReport(IReadOnlyList<DefinitionRow> rows) : IReport
{
    public void WriteText(Terminal terminal)
    {
        foreach (var kind in Enum.GetValues<DefinitionKind>())
        {
            var table = new TextTable(Heading(kind), "From", "Meaning");
            foreach (var row in rows.Where(row => row.Kind == kind))
                table.Add(row.Usage, row.Origin, row.Description);
            terminal.Lines(table.Lines().Append(""));
        }
        terminal.Line("To read one: constrained definitions NAME");
    }

    public void WriteJson(Utf8JsonWriter json) => json.WriteObjects("definitions", rows, row => row.WriteMembers(json));

    private static string Heading(DefinitionKind kind) =>
        kind switch
        {
            DefinitionKind.Property => "Property of a matching",
            DefinitionKind.Measure => "Measure of a matching",
            DefinitionKind.Axiom => "Axiom of a mechanism",
            _ => "Statement about a market",
        };
}
