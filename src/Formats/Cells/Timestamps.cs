using System.Globalization;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Orders the times at which forms were submitted.</summary>
internal static partial class Timestamps
{
    private static readonly CultureInfo DayFirst = CreateDayFirst();

    /// <summary>The sign of first − second, or null with the <paramref name="obstacle"/> to telling.</summary>
    public static int? Compare(string first, string second, DateOrder? given, out string obstacle)
    {
        var signs = (given is { } order ? [order] : Enum.GetValues<DateOrder>())
            .Select(each => Parse(first, each) - Parse(second, each))
            .OfType<double>()
            .Select(Math.Sign)
            .Distinct()
            .ToList();
        var both = $"{Words.Quote(first)} and {Words.Quote(second)}";
        obstacle =
            signs.Count == 0
                ? $"{both} cannot both be read as times. Write them as 2026-02-01 09:05, or delete one submission."
                : $"which of {both} is later depends on whether the day or the month comes first. Say which with --dates day-first or --dates month-first.";
        return signs is [var sign] ? sign : null;
    }

    /// <summary>Whether the cell is a date with a time of day, as a form records it.</summary>
    public static bool IsTime(string cell) => DateAndTime().IsMatch(Widths.Narrow(cell));

    // In days, which is also how a spreadsheet shows a time that has lost its format.
    private static double? Parse(string cell, DateOrder order)
    {
        var text = Widths.Narrow(cell);
        if (
            double.TryParse(
                text.Replace(',', '.'),
                NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out var serial
            ) && double.IsFinite(serial)
        )
        {
            return serial;
        }

        text = JapaneseHalfDay()
            .Replace(Weekday().Replace(text, " "), match =>
                $"{match.Groups[2]} {(match.Groups[1].Value == "午前" ? "AM" : "PM")}"
            );
        text = text.Replace("午前", "AM", StringComparison.Ordinal).Replace("午後", "PM", StringComparison.Ordinal);
        text = Zone().Replace(text, match => match.Groups[1].Success ? $" {match.Groups[1]}" : "");
        var culture =
            order == DateOrder.DayFirst || DottedDate().IsMatch(text) ? DayFirst : CultureInfo.InvariantCulture;
        return DateTimeOffset.TryParse(
            text,
            culture,
            DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces,
            out var time
        )
            ? (time.UtcDateTime - new DateTime(1899, 12, 30)).TotalDays
            : null;
    }

    private static CultureInfo CreateDayFirst()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.DateTimeFormat.ShortDatePattern = "dd/MM/yyyy";
        culture.DateTimeFormat.MonthDayPattern = "dd MMMM";
        return culture;
    }

    [GeneratedRegex(@"^\D{0,12}[0-9]{1,4}[-/.年 ].{1,12}[0-9].{0,8}[ T][0-9]{1,2}:[0-9]{2}")]
    private static partial Regex DateAndTime();

    [GeneratedRegex(@"(午前|午後)\s*([0-9]+:[0-9:]+)")]
    private static partial Regex JapaneseHalfDay();

    [GeneratedRegex(@"\([月火水木金土日]\)")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"\s(?:(?:GMT|UTC)([-+][0-9:]+)|UTC|[A-Z]{2,3}T)$")]
    private static partial Regex Zone();

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{1,2}\.")]
    private static partial Regex DottedDate();
}
