using Constrained.Markets;

namespace Constrained.Formats;

internal enum OutputFormat
{
    Json,
    Text,
    Workbook,
    Folder,
}

/// <summary>The format that a path asks for.</summary>
internal static class OutputFormats
{
    /// <summary>A folder is one that exists or is written with a final slash. Any unknown extension means JSON.</summary>
    public static OutputFormat Of(string path) =>
        Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? OutputFormat.Folder
        : TableFiles.Extension(path) == ".xlsx" ? OutputFormat.Workbook
        : TableFiles.IsText(path) ? OutputFormat.Text
        : TableFiles.IsWorkbook(path) || TableFiles.IsPrefLib(path)
            ? throw new InputException($"{path}: this format cannot be written. Use .json, .xlsx or CSV.")
        : OutputFormat.Json;

    /// <summary>A market is several tables, so a name without an extension is a new folder, and one CSV file cannot hold it.</summary>
    public static OutputFormat OfMarket(string path) =>
        Of(path) switch
        {
            OutputFormat.Text => throw new InputException(
                $"{path}: a market is several tables. Name a folder for them, an .xlsx workbook or a .json file."
            ),
            OutputFormat.Json when path.Length > 0 && !Path.HasExtension(path) && !File.Exists(path) =>
                OutputFormat.Folder,
            var format => format,
        };
}
