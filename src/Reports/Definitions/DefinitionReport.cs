using System.Text.Json;
using Constrained.Definitions;

namespace Constrained.Reports;

/// <summary>What definitions prints for one name: its text after that of the helpers it needs, as a file that can be loaded.</summary>
internal sealed class DefinitionReport(DefinitionRow row, DefinitionSet definitions) : IReport
{
    private const string Tab = "    ";

    private string? Text => row.Entry is { } entry ? string.Join("\n\n\n", definitions.TextWithHelpers(entry)) : null;

    public void WriteText(Terminal terminal)
    {
        terminal.Line($"# {row.Usage}: {row.KindName}, {row.Origin}");
        terminal.Lines(Text is { } text ? ["", .. text.Replace("\t", Tab).Split('\n')] : [$"# {row.Description}"]);
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        row.WriteMembers(json);
        json.WriteString("text", Text);
    }
}
