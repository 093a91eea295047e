using System.Text;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Loads and saves markets.</summary>
public static class MarketFile
{
    /// <summary>Reads a market from a JSON file, an .xlsx or .xls workbook or a folder of .csv or .tsv tables.</summary>
    /// <exception cref="InputException">It cannot be read or is not well formed; the exception lists every problem.</exception>
    public static Market Load(string path, ReadOptions? options = null)
    {
        if (Directory.Exists(path) || TableFiles.IsTable(path) || TableFiles.IsPrefLib(path))
            return MarketTablesReader.Read(path, options ?? new());
        if (options is { Tables.Count: > 0 } or { Capacity: not null })
        {
            throw new InputException(
                $"{path}: a JSON market is complete, and cannot be combined with tables or --capacity. Convert it to a folder first."
            );
        }

        options?.Opened?.Invoke(path);
        using var stream = InputFile.OpenJson(path, options?.Encoding);
        return MarketJsonReader.Read(stream, path, options?.Warning);
    }

    /// <summary>Reads a market from JSON text.</summary>
    /// <exception cref="InputException">It is not well formed; the exception lists every problem.</exception>
    public static Market Parse(string json) =>
        MarketJsonReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(json)), "the market");

    /// <summary>
    /// Writes a workbook if the path ends in .xlsx, CSV tables if it is a folder or has no extension, and otherwise JSON.
    /// Each file is written whole or not at all.
    /// </summary>
    /// <exception cref="InputException">It cannot be written.</exception>
    public static void Save(Market market, string path)
    {
        var format = OutputFormats.OfMarket(path);
        if (format == OutputFormat.Workbook)
            WorkbookWriter.Write(path, MarketTables.Of(market));
        else if (format == OutputFormat.Folder)
            CsvWriter.WriteFolder(path, MarketTables.Of(market));
        else
            AtomicFile.Write(path, stream => MarketJsonWriter.Write(market, stream));
    }

    /// <summary>The market as JSON text.</summary>
    public static string ToJson(Market market)
    {
        using var stream = new MemoryStream();
        MarketJsonWriter.Write(market, stream);
        return Encoding.UTF8.GetString(stream.GetBuffer(), 0, (int)stream.Length);
    }
}
