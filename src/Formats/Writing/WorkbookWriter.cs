using System.Globalization;
using ClosedXML.Excel;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Writes tables as the sheets of a workbook. Every name is a text cell, so 007 and =1+1 stay as they are.</summary>
internal static class WorkbookWriter
{
    private const int MostRows = 1_048_576,
        MostColumns = 16_384,
        LongestCell = 32_000,
        TextFormat = 49,
        WidestColumn = 60;

    public static void Write(string path, IReadOnlyList<OutputTable> tables)
    {
        CheckSize(path, tables);
        using var book = new XLWorkbook();
        foreach (var table in tables)
            Fill(book.AddWorksheet(table.Name), table);
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        AtomicFile.Write(path, stream => StablePackage.Copy(saved, stream));
    }

    // Nothing is written that Excel, or the reader here, would refuse.
    private static void CheckSize(string path, IReadOnlyList<OutputTable> tables)
    {
        const int BytesOfCell = 50;
        long cells = 0,
            bytes = 0;
        foreach (var table in tables)
        {
            foreach (var (index, row) in table.Rows.Index())
            {
                (cells, bytes) = (
                    cells + row.Length,
                    bytes + row.Sum(cell => BytesOfCell + ((cell as string)?.Length ?? 0))
                );
                if (
                    index + 1 >= MostRows
                    || table.Header.Length > MostColumns
                    || cells > Limits.WorkbookCells
                    || bytes > Limits.WorkbookBytes
                    || row.Any(cell => cell is string { Length: > LongestCell })
                )
                {
                    throw new InputException(
                        $"{path}: this is too large for a workbook, which holds {Words.Number(Limits.WorkbookCells)} cells, {Words.Number(MostRows)} rows and "
                            + $"{Words.Number(MostColumns)} columns a sheet, and {Words.Number(LongestCell)} characters a cell. Write CSV or JSON instead."
                    );
                }
            }
        }
    }

    private static void Fill(IXLWorksheet sheet, OutputTable table)
    {
        var widths = new int[table.Header.Length];
        var sample = table.Rows.Take(100).ToList();
        // In a column formatted as text, an id typed later keeps its zeros too.
        foreach (
            var column in Enumerable
                .Range(0, widths.Length)
                .Where(column =>
                    sample.TrueForAll(row => row.ElementAtOrDefault(column) is string or null)
                    && sample.Exists(row => row.ElementAtOrDefault(column) is string)
                )
        )
        {
            sheet.Column(column + 1).Style.NumberFormat.NumberFormatId = TextFormat;
        }

        foreach (var (index, row) in table.Rows.Prepend([.. table.Header]).Index())
        {
            foreach (var (column, value) in row.Index().Where(cell => cell.Item is not null))
            {
                var text = value is string name ? CellText.Cell(name, guardFormulas: false) : null;
                if (text is not null && text.Contains('\r', StringComparison.Ordinal))
                {
                    throw new InputException(
                        $"a workbook cannot keep the carriage return in {Words.Quote(text)}. Write CSV or JSON instead."
                    );
                }
                // The library drops one leading apostrophe, as Excel does when it is typed.
                sheet.Cell(index + 1, column + 1).Value =
                    text is null ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
                    : text.StartsWith('\'') ? $"'{text}"
                    : text;
                widths[column] = Math.Max(widths[column], text?.Sum(unit => unit < 0x1100 ? 1 : 2) ?? 6);
            }
        }
        foreach (var (column, width) in widths.Index())
            sheet.Column(column + 1).Width = Math.Min(width, WidestColumn) + 3;
        sheet.Range(1, 1, 1, widths.Length).Style.Font.Bold = true;
        sheet.SheetView.FreezeRows(1);
    }
}
