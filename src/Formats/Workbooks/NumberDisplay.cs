using System.Globalization;
using ExcelNumberFormat;

namespace Constrained.Formats;

/// <summary>Shows numbers as a cell's format does, since an id such as S008 is often the number 8 in the format "S"000.</summary>
internal sealed class NumberDisplay
{
    private const int DaysTo1904 = 1462,
        LastDay = 2_958_465;

    private readonly NumberFormat format;
    private readonly bool isDate,
        isPlain,
        from1904;

    public NumberDisplay(string code, bool from1904 = false)
    {
        this.from1904 = from1904;
        format = new NumberFormat(code);
        isDate = format.IsDateTimeFormat;
        isPlain = code is "General" or "@" || !format.IsValid || isDate || format.IsTimeSpanFormat;
    }

    public static NumberDisplay General { get; } = new("General");

    /// <summary>The formats that a workbook uses without stating them. All dates read alike, so one code stands for them.</summary>
    public static string BuiltIn(int id) =>
        id switch
        {
            2 => "0.00",
            3 or 37 or 38 => "#,##0",
            4 or 39 or 40 => "#,##0.00",
            (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => "yyyy-mm-dd",
            _ => "General",
        };

    /// <summary>In one form whatever the cell shows, since a form that drops the time or the year would merge dates.</summary>
    public static string Date(DateTime time) => time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    public SheetCell Cell(int column, double number)
    {
        var days = number + (from1904 ? DaysTo1904 : 0);
        if (isDate && days is >= 0 and <= LastDay)
            return new(column, Date(DateTime.FromOADate(days)));
        var value = number.ToString(CultureInfo.InvariantCulture);
        if (isPlain)
            return new(column, value);
        var shown = CellText.Trim(format.Format(number, CultureInfo.InvariantCulture));
        return shown != value && ShowsWhole(shown, value) ? new(column, shown, value) : new(column, value);
    }

    // A format that rounds, scales or hides the number could show two ids as one.
    private static bool ShowsWhole(string shown, string value) =>
        !shown.Contains('%', StringComparison.Ordinal)
        && !shown.Contains("E+", StringComparison.Ordinal)
        && Digits(shown).Contains(Digits(value), StringComparison.Ordinal);

    private static string Digits(string text) => string.Concat(text.Where(char.IsAsciiDigit));
}
