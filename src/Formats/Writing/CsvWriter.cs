using System.Globalization;
using System.Text;
using Constrained.Markets;
using nietras.SeparatedValues;

namespace Constrained.Formats;

/// <summary>Writes tables as UTF-8 with a byte-order mark, without which Excel takes them for the machine's own code page.</summary>
internal static class CsvWriter
{
    public static void Write(string path, OutputTable table) => AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(
                stream,
                new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
                1 << 16,
                leaveOpen: true
            )
            {
                NewLine = "\r\n",
            };
            using var writer = new SepWriterOptions(new Sep(TableFiles.Extension(path) == ".tsv" ? '\t' : ','))
            {
                WriteHeader = false,
                Escape = true,
            }.To(text);
            foreach (var cells in table.Rows.Prepend([.. table.Header]))
            {
                using var row = writer.NewRow();
                for (var column = 0; column < table.Header.Length; column++)
                {
                    var cell = column < cells.Length ? cells[column] : null;
                    row[column]
                        .Set(
                            cell is string name
                                ? CellText.Cell(name, guardFormulas: true)
                                : Convert.ToString(cell, CultureInfo.InvariantCulture)
                        );
                }
            }
        });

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

        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{folder}: the folder cannot be made. {error.Message}");
        }
        foreach (var table in tables)
            Write(PathIn(folder, table), table);
    }
}
