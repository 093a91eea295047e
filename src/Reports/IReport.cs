using System.Text.Json;

namespace Constrained.Reports;

/// <summary>A command's answer, for people and for programs.</summary>
internal interface IReport
{
    void WriteText(Terminal terminal);

    /// <summary>Writes the members of the command's one JSON object.</summary>
    void WriteJson(Utf8JsonWriter json);
}
