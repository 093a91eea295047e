using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The numbers of one column or grid. 1,250 may be a fraction or over a thousand: it is read as a fraction, and
/// <see cref="Finish"/> reports it unless the other numbers bear that out.
/// </summary>
internal sealed partial class NumberReader(char? separator, DecimalMark? given, Problems problems)
{
    private const int LongNumber = 14;

    private static readonly SearchValues<char> Plain = SearchValues.Create("0123456789.,");

    private readonly Dictionary<char, (long Place, string Cell)> doubtful = [];
    private bool sawPoint,
        sawComma,
        sawWhole;

    public static bool IsNumber(string cell) => Guess(cell) is not null;

    /// <summary>Whether the cell has nothing but digits, points and commas.</summary>
    public static bool IsPlain(string cell) => !cell.AsSpan().ContainsAnyExcept(Plain);

    public static bool IsFraction(string cell) => Guess(cell) is { } number && !double.IsInteger(number);

    /// <summary>The likeliest reading, for judging what a column holds.</summary>
    public static double? Guess(string cell) =>
        int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var whole)
            ? whole
            : Parse(Bare(cell), null);

    /// <summary>The number, or null once it is reported.</summary>
    public double? Read(string cell, long place, string what)
    {
        if (int.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            sawWhole |= whole != 0;
            return whole;
        }
        var text = Bare(cell);
        if (Parse(text, given) is not { } value)
        {
            problems.Add(place, $"{what} must be a number, not {Words.Quote(cell)}.");
            return null;
        }
        if (Doubtful().IsMatch(text))
            doubtful.TryAdd(text[^4], (place, cell));
        else
            Remember(DecimalMarkOf(text));
        // Computed scores such as 0.83 and 0.8300000000000001 are meant to tie.
        return double.IsInteger(value) || text.Length < LongNumber
            ? value
            : double.Parse(value.ToString("E11", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>A number of seats, or null if the cell is empty or has been reported.</summary>
    public int? Seats(string cell, long place, string what)
    {
        if (CellText.IsNothing(cell))
            return null;
        var text = Bare(cell);
        var mark = given ?? (separator is ',' or null ? DecimalMark.Point : null);
        var value = Parse(text, Doubtful().IsMatch(text) ? mark : given);
        if (mark is null && Doubtful().IsMatch(text))
        {
            ReportDoubt(place, cell);
        }
        else if (value is >= 0 and <= int.MaxValue && double.IsInteger(value.Value) && !cell.EndsWith('%'))
        {
            return (int)value;
        }
        else
        {
            problems.Add(
                place,
                $"the {what} must be a whole number from 0 to {Words.Number(int.MaxValue)}, not {Words.Quote(cell)}."
            );
        }

        return null;
    }

    public void Finish()
    {
        // If all the numbers are doubtful alike, both readings put them in the same order.
        if (given is not null || !(sawWhole || sawPoint || sawComma || doubtful.Count > 1))
            return;
        if (doubtful.TryGetValue(',', out var comma) && (!sawComma || sawPoint))
            ReportDoubt(comma.Place, comma.Cell);
        else if (doubtful.TryGetValue('.', out var point) && (sawComma || (separator == ';' && !sawPoint)))
            ReportDoubt(point.Place, point.Cell);
    }

    private static string Bare(string cell)
    {
        if (IsPlain(cell))
            return cell;
        var text = Widths.Narrow(cell).TrimStart('\'').TrimEnd('%', '名', '人', '位', '点').Trim();
        return SpaceInThousands().Replace(text.Replace('−', '-'), "");
    }

    // Of two marks the last is the decimal one, and a mark that is repeated groups thousands.
    private static DecimalMark? DecimalMarkOf(string text) =>
        text.AsSpan().LastIndexOfAny('.', ',') is >= 0 and var last && text.AsSpan().Count(text[last]) == 1
            ? text[last] == '.'
                ? DecimalMark.Point
                : DecimalMark.Comma
            : null;

    private static double? Parse(string text, DecimalMark? given)
    {
        var mark = given
            ?? DecimalMarkOf(text)
            ?? (text.Contains('.', StringComparison.Ordinal) ? DecimalMark.Comma : DecimalMark.Point);
        if (mark == DecimalMark.Comma)
            text = string.Concat(text.Select(Swapped));
        if (text.Contains(',', StringComparison.Ordinal) && !Grouped().IsMatch(text))
            return given is null ? null : Parse(mark == DecimalMark.Comma ? text.Replace(',', '.') : text, null);
        return
            double.TryParse(
                text,
                NumberStyles.Float | NumberStyles.AllowThousands,
                CultureInfo.InvariantCulture,
                out var value
            ) && double.IsFinite(value)
            ? value
            : null;
    }

    private static char Swapped(char unit) =>
        unit switch
        {
            ',' => '.',
            '.' => ',',
            _ => unit,
        };

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]*)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex("(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpaceInThousands();

    private void Remember(DecimalMark? mark)
    {
        sawPoint |= mark == DecimalMark.Point;
        sawComma |= mark == DecimalMark.Comma;
        sawWhole |= mark is null;
    }

    private void ReportDoubt(long place, string cell) =>
        problems.Add(
            place,
            $"the mark in {Words.Quote(cell)} could begin a fraction or group thousands. Name the decimal mark with --decimal point or --decimal comma."
        );
}
