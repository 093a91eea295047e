using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The sheets of an .xlsx file. Formulas are never run: a cell holds the value that was saved with it.</summary>
internal static class Workbook
{
    public static List<(string Sheet, Table Table)> Read(Stream file, string path)
    {
        try
        {
            CheckUnpackedSize(file, path);
            file.Position = 0;
            using var book = new XLWorkbook(file);
            return
            [
                .. book.Worksheets.Select(sheet =>
                    (sheet.Name, (Table)new Sheet($"{path}, sheet {Words.Quote(sheet.Name)}", sheet))
                ),
            ];
        }
        // The library reports a damaged file with exceptions of every kind.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"{path}: this cannot be read as an .xlsx workbook. Save it again as .xlsx or as CSV. ({error.Message})"
            );
        }
    }

    // ZipArchive never yields more of an entry than the size it declares, so the declared sizes can be trusted.
    private static void CheckUnpackedSize(Stream file, string path)
    {
        using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Sum(entry => (double)entry.Length) > Limits.WorkbookBytes)
        {
            throw new InputException(
                $"{path}: unpacked, this workbook is larger than the limit of {Words.Number(Limits.WorkbookBytes)} bytes. Save its tables as CSV files."
            );
        }
    }

    private static string Text(IXLCell cell)
    {
        var value = cell.CachedValue;
        return value.Type switch
        {
            XLDataType.Blank when cell.HasFormula && cell.NeedsRecalculation => "#(formula without a saved value)",
            XLDataType.Text => CellText.Trim(value.GetText()),
            XLDataType.DateTime => value
                .GetDateTime()
                .ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            // An id such as 007 is often the number 7 in the format 000.
            XLDataType.Number
                when double.IsInteger(value.GetNumber())
                    && cell.Style.NumberFormat.Format is ['0', '0', ..] format
                    && format.All(digit => digit == '0') => value
                .GetNumber()
                .ToString(format, CultureInfo.InvariantCulture),
            _ => value.ToString(CultureInfo.InvariantCulture),
        };
    }

    /// <summary>Holds only the cells that have text, so a far-away one costs nothing.</summary>
    private sealed class Sheet : Table
    {
        private readonly SortedDictionary<int, List<(int Column, string Text)>> rows = [];

        public Sheet(string name, IXLWorksheet sheet)
            : base(name, "workbook")
        {
            foreach (var cell in sheet.CellsUsed(XLCellsUsedOptions.Contents))
            {
                if (Text(cell) is { Length: > 0 } text)
                {
                    (
                        rows.TryGetValue(cell.Address.RowNumber, out var row) ? row : rows[cell.Address.RowNumber] = []
                    ).Add((cell.Address.ColumnNumber - 1, text));
                }
            }
            SpreadMergedCells(sheet);
        }

        public override IEnumerable<Row> Rows() =>
            rows.Select(row =>
            {
                var cells = new string[row.Value.Max(cell => cell.Column) + 1];
                Array.Fill(cells, "");
                foreach (var (column, text) in row.Value)
                    cells[column] = text;
                return new Row(row.Key, cells);
            });

        // A cell merged down over several rows, such as a course beside its laboratories, belongs to each of them.
        private void SpreadMergedCells(IXLWorksheet sheet)
        {
            var (numbers, spread) = (rows.Keys.ToList(), 0);
            foreach (var range in sheet.MergedRanges)
            {
                var (first, last, text) = (
                    range.RangeAddress.FirstAddress,
                    range.RangeAddress.LastAddress,
                    Text(range.FirstCell())
                );
                for (
                    var index = numbers.BinarySearch(first.RowNumber) + 1;
                    text.Length > 0 && index > 0 && index < numbers.Count && numbers[index] <= last.RowNumber;
                    index++
                )
                {
                    if (++spread > Limits.WorkbookCells)
                    {
                        throw new InputException(
                            $"{Name}: merged cells cover more than the limit of {Words.Number(Limits.WorkbookCells)} cells."
                        );
                    }

                    rows[numbers[index]].Add((first.ColumnNumber - 1, text));
                }
            }
        }
    }
}
