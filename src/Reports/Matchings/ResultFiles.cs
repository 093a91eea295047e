using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>The file, or the three text files, that a matching is saved as.</summary>
internal sealed class ResultFiles
{
    private readonly OutputFormat format;

    public ResultFiles(string path)
    {
        format = OutputFormats.Of(path);
        if (format == OutputFormat.Folder)
            throw new InputException($"{path}: this is a folder, and a file name is needed.");
        // A text file holds one table, so the other two are written beside it.
        Paths = format == OutputFormat.Text ? [path, Beside(path, "by-school"), Beside(path, "summary")] : [path];
    }

    /// <summary>The path that was asked for comes first.</summary>
    public IReadOnlyList<string> Paths { get; }

    public void Save(MatchingReport report)
    {
        if (format == OutputFormat.Json)
        {
            AtomicFile.Write(Paths[0], stream => JsonText.WriteObject(stream, report.WriteJson));
        }
        else if (format == OutputFormat.Workbook)
        {
            WorkbookWriter.Write(Paths[0], ResultTables.Of(report));
        }
        else
        {
            AtomicFile.Together(() =>
            {
                foreach (var (path, table) in Paths.Zip(ResultTables.Of(report)))
                    CsvWriter.Write(path, table);
            });
        }
    }

    private static string Beside(string path, string table) =>
        $"{Path.ChangeExtension(path, null)}-{table}{Path.GetExtension(path)}";
}
