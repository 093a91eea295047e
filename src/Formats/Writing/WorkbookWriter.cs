using System.Globalization;
using System.IO.Compression;
using System.Text;
using Constrained.Markets;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Constrained.Formats;

/// <summary>Writes tables as the sheets of a workbook. Every name is a text cell, so 007 and =1+1 stay as they are.</summary>
internal static class WorkbookWriter
{
    private const int MostRows = 1_048_576,
        MostColumns = 16_384,
        LongestCell = 32_000,
        BytesOfCell = 60;

    private const int RowsMeasured = 100,
        WidestColumn = 60,
        WidthOfNumber = 6,
        Margin = 3;

    private static readonly DateTimeOffset FixedTime = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(string path, IReadOnlyList<OutputTable> tables)
    {
        CheckSize(path, tables);
        using var saved = new MemoryStream();
        // Writing to memory never waits.
        Write(saved, tables).GetAwaiter().GetResult();
        AtomicFile.Write(path, stream => CopyWithoutTimes(saved, stream));
    }

    // Nothing is written that Excel, or the reader here, would refuse.
    private static void CheckSize(string path, IReadOnlyList<OutputTable> tables)
    {
        var cells = 0L;
        foreach (var table in tables)
        {
            var bytes = 0L;
            foreach (var (index, row) in table.Rows.Index())
            {
                cells += row.Length;
                bytes += row.Sum(cell => BytesOfCell + Encoding.UTF8.GetByteCount(cell as string ?? ""));
                var fitsExcel =
                    index + 1 < MostRows
                    && table.Header.Length <= MostColumns
                    && !row.Any(cell => cell is string { Length: > LongestCell });
                if (!fitsExcel || cells > Limits.WorkbookCells || bytes > Limits.WorkbookBytes)
                    throw TooLarge(path);
            }
        }
    }

    private static InputException TooLarge(string path) =>
        new(
            $"{path}: this is too large for a workbook, which holds {Words.Number(Limits.WorkbookCells)} cells, {Words.Number(MostRows)} rows and "
                + $"{Words.Number(MostColumns)} columns a sheet, and {Words.Number(LongestCell)} characters a cell. Write CSV or JSON instead."
        );

    private static async Task Write(Stream stream, IReadOnlyList<OutputTable> tables)
    {
        var options = new SpreadCheetahOptions { DocumentProperties = null, WriteCellReferenceAttributes = true };
        await using var book = await Spreadsheet.CreateNewAsync(stream, options);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var table in tables)
        {
            await book.StartWorksheetAsync(table.Name, Layout(table));
            await book.AddHeaderRowAsync(Array.ConvertAll(table.Header, XlsxText.Encode), bold);
            foreach (var row in table.Rows)
                await book.AddRowAsync(Array.ConvertAll(row, CellOf));
        }
        await book.FinishAsync();
    }

    private static DataCell CellOf(object? value) =>
        value switch
        {
            null => default,
            string name => new(XlsxText.Encode(CellText.Cell(name, guardFormulas: false))),
            _ => new(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        };

    private static WorksheetOptions Layout(OutputTable table)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        var sample = table.Rows.Take(RowsMeasured).ToList();
        foreach (var (index, header) in table.Header.Index())
        {
            var cells = sample.Select(row => row.ElementAtOrDefault(index)).OfType<object>().ToList();
            var column = layout.Column(index + 1);
            column.Width = Math.Min(cells.Append(header).Max(WidthOf), WidestColumn) + Margin;
            // In a column formatted as text, an id typed later keeps its zeros too.
            if (cells.Count > 0 && cells.TrueForAll(cell => cell is string))
                column.DefaultStyle = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        }
        return layout;
    }

    // From Hangul on, characters are mostly twice as wide.
    private static int WidthOf(object cell) =>
        cell is string text ? text.Sum(unit => unit < '\u1100' ? 1 : 2) : WidthOfNumber;

    // The library stamps each part with the clock, and equal tables must give equal bytes.
    private static void CopyWithoutTimes(Stream workbook, Stream target)
    {
        using var source = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var copy = new ZipArchive(target, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in source.Entries)
        {
            var entry = copy.CreateEntry(part.FullName);
            entry.LastWriteTime = FixedTime;
            using Stream from = part.Open(),
                to = entry.Open();
            from.CopyTo(to);
        }
    }
}
