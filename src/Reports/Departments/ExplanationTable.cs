using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>The result by student with her explanation in one more cell, which is what a mail merge needs.</summary>
internal sealed class ExplanationTable(
    LoadedMarket loaded,
    Audit audit,
    IReadOnlyList<Student> students,
    bool nameOthers
) : IReport
{
    public void WriteText(Terminal terminal)
    {
        // The terminal shows a line break in a cell as an escape, so there the sentences share a line.
        using var text = new StringWriter { NewLine = "\n" };
        CsvWriter.Write(text, Table(" ", Terminal.Escape), ',');
        terminal.Lines(text.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    public void WriteJson(Utf8JsonWriter json) =>
        json.WriteObjects("students", students, student => Of(student).WriteJson(json));

    /// <summary>Writes the table in the format that the path asks for, and returns what says so.</summary>
    public IReport Save(string path)
    {
        switch (OutputFormats.Of(path))
        {
            case OutputFormat.Workbook:
                WorkbookWriter.Write(path, [Table("\n", cell => cell)]);
                break;
            case OutputFormat.Text:
                CsvWriter.Write(path, Table("\n", cell => cell));
                break;
            case OutputFormat.Json:
                AtomicFile.Write(path, stream => JsonText.WriteObject(stream, WriteJson));
                break;
            default:
                throw new InputException($"{path}: this is a folder, and a file name is needed.");
        }
        return new Saved(path, students.Count);
    }

    private ExplanationReport Of(Student student) => new(loaded, audit, student, nameOthers);

    private OutputTable Table(string between, Func<string, string> shown)
    {
        var result = new ResultTables(loaded, audit);
        object?[] Row(Student student) => [.. result.RowOf(student), string.Join(between, Of(student).Sentences)];
        var rows = students.Select(student =>
            Array.ConvertAll(Row(student), cell => cell is string text ? shown(text) : cell)
        );
        return new("explanations", [.. result.Header.Select(shown), "explanation"], [.. rows]);
    }

    private sealed class Saved(string path, int count) : IReport
    {
        public void WriteText(Terminal terminal) =>
            terminal.Line($"Wrote {Words.Count(count, "explanation")} to {path}.");

        public void WriteJson(Utf8JsonWriter json)
        {
            json.WriteString("output", path);
            json.WriteNumber("explanations", count);
        }
    }
}
