using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Constrained.Formats;

/// <summary>A sheet of a binary .xls workbook. In that format every formula has a value.</summary>
internal sealed class XlsSheet(IExcelDataReader reader, int index, string path, HashSet<(int Row, int Column)> errors)
    : Sheet(path, reader.Name)
{
    private readonly MergedCell[] merged =
    [
        .. (reader.MergeCells ?? []).Select(range => new MergedCell(
            range.FromColumn,
            range.FromRow + 1,
            range.ToRow + 1
        )),
    ];

    private readonly Dictionary<string, NumberDisplay> displays = [];

    public static List<Sheet> All(Stream file, string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var reader = ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        var errors = XlsErrors.BySheet(file);
        if (errors.Count != reader.ResultsCount)
            throw new InvalidDataException("Its list of sheets cannot be followed.");
        var sheets = new List<Sheet>();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
            sheets.Add(new XlsSheet(reader, sheets.Count, path, errors[sheets.Count]));
        return sheets;
    }

    protected override IEnumerable<MergedCell> Merged() => merged;

    // The sheets share one reader, which is safe because a sheet is never left half read and then resumed.
    protected override IEnumerable<(int Number, List<SheetCell> Cells)> Cells(IReadOnlySet<int> unneeded)
    {
        reader.Reset();
        for (var passed = 0; passed < index; passed++)
            reader.NextResult();
        for (var number = 1; reader.Read(); number++)
        {
            var cells = Enumerable
                .Range(0, reader.FieldCount)
                .Where(column => !unneeded.Contains(column))
                .Select(column => errors.Contains((number, column)) ? new(column, CellText.OtherError) : Cell(column))
                .Where(cell => cell.Shown.Length > 0)
                .ToList();
            if (cells.Count > 0)
                yield return (number, cells);
        }
    }

    private SheetCell Cell(int column) =>
        reader.GetValue(column) switch
        {
            null => new(column, ""),
            string text => new(column, CellText.Trim(text)),
            bool truth => new(column, truth ? "TRUE" : "FALSE"),
            DateTime time => new(column, NumberDisplay.Date(time)),
            TimeSpan span => NumberDisplay.General.Cell(column, span.TotalDays),
            var number => Display(column).Cell(column, Convert.ToDouble(number, CultureInfo.InvariantCulture)),
        };

    private NumberDisplay Display(int column)
    {
        var code = reader.GetNumberFormatString(column) ?? "General";
        if (!displays.TryGetValue(code, out var display))
            displays[code] = display = new(code);
        return display;
    }
}
