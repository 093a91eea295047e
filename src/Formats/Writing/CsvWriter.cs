using System.Globalization;
using System.Text;
using Constrained.Markets;
using nietras.SeparatedValues;

namespace Constrained.Formats;

/// <summary>Writes tables as UTF-8 with a byte-order mark, without which Excel takes them for the machine's own code page.</summary>
internal static class CsvWriter
{
    private const int BufferSize = 1 << 16;

    private static readonly UTF8Encoding MarkedUtf8 = new(encoderShouldEmitUTF8Identifier: true);

    public static void Write(string path, OutputTable table) => AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, MarkedUtf8, BufferSize, leaveOpen: true) { NewLine = "\r\n" };
            Write(text, table, TableFiles.Extension(path) == ".tsv" ? '\t' : ',');
        });

    public static void Write(TextWriter text, OutputTable table, char separator)
    {
        using var writer = new SepWriterOptions(new Sep(separator)) { WriteHeader = false, Escape = true }.To(
            text,
            leaveOpen: true
        );
        foreach (var cells in table.Rows.Prepend([.. table.Header]))
        {
            using var row = writer.NewRow();
            for (var column = 0; column < table.Header.Length; column++)
                row[column].Set(Text(cells.ElementAtOrDefault(column)));
        }
    }

    public static string PathIn(string folder, OutputTable table) => Path.Combine(folder, $"{table.Name}.csv");

    /// <summary>Writes a file for each table. It refuses a folder in which an older table would be read along with them.</summary>
    public static void WriteFolder(string folder, IReadOnlyList<OutputTable> tables)
    {
        var stale = (Directory.Exists(folder) ? TableFiles.InFolder(folder) : [])
            .Where(file => TableFiles.KindOfFile(file) is not null)
            .Except(tables.Select(table => PathIn(folder, table)));
        if (stale.FirstOrDefault() is { } other)
        {
            throw new InputException(
                $"{other}: this would be read as part of the market. Remove it, or choose another folder."
            );
        }
        // Two tables of three would read as another market.
        AtomicFile.Together(() =>
        {
            AtomicFile.CreateFolder(folder);
            foreach (var table in tables)
                Write(PathIn(folder, table), table);
        });
    }

    private static string? Text(object? cell) =>
        cell is string name
            ? CellText.Cell(name, guardFormulas: true)
            : Convert.ToString(cell, CultureInfo.InvariantCulture);
}
