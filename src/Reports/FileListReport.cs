using System.Text.Json;
using Constrained.Formats;

namespace Constrained.Reports;

/// <summary>The files that a command wrote, one a line.</summary>
internal sealed class FileListReport(IReadOnlyList<string> paths) : IReport
{
    public void WriteText(Terminal terminal) => terminal.Lines(paths);

    public void WriteJson(Utf8JsonWriter json) => json.WriteStrings("files", paths);
}
