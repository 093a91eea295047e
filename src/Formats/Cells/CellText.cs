using System.Collections.Frozen;
using System.Text;
using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>
/// Names in cells. Reading trims a cell and a spreadsheet runs a formula, so a name that either would change is written
/// with apostrophes: '=1+1 and ' padded '. An apostrophe that protects nothing is part of the name, as in 't Hooft.
/// </summary>
internal static partial class CellText
{
    /// <summary>What a sheet gives for a formula that was saved without its value.</summary>
    public const string UnsavedFormula = "#UNSAVED!";

    /// <summary>What a sheet gives for an error whose own text is not known as one.</summary>
    public const string OtherError = "#ERROR!";

    private const int LongestWord = 30;

    private static readonly FrozenSet<string> Totals = Set("total totals grandtotal sum 合計 総計 計");

    private static readonly FrozenSet<string> Placeholders = Set(
        "- -- — – ― ー n/a na nan null none なし 無し 特になし 希望なし 未回答 notansweredyet notanswered noanswer nochoice"
    );

    private static readonly FrozenSet<string> Declines = Set(
        "no × ✕ notinterested nointerest unacceptable notacceptable notranked unranked notapplicable never "
            + "notselected 希望しない 希望せず 興味なし 興味がない 不可"
    );

    public static string Trim(string cell) =>
        cell.Length > 0 && (IsBlank(cell[0]) || IsBlank(cell[^1])) ? Trim(cell.AsSpan()) : cell;

    public static string Trim(ReadOnlySpan<char> cell)
    {
        while (cell is [var first, ..] && IsBlank(first))
            cell = cell[1..];
        while (cell is [.., var last] && IsBlank(last))
            cell = cell[..^1];
        return cell.ToString();
    }

    /// <summary>The name that a trimmed cell holds.</summary>
    public static string Name(string cell) =>
        cell switch
        {
            ['\'', .. var inner, '\''] when NeedsEnclosing(inner) => inner,
            ['\'', .. var rest] when IsFormula(rest) => rest,
            _ => cell,
        };

    /// <summary>The cell that holds a name. A workbook marks its cells as text, so there a formula needs no guard.</summary>
    public static string Cell(string name, bool guardFormulas) =>
        NeedsEnclosing(name) ? $"'{name}'"
        : guardFormulas && IsFormula(name) ? $"'{name}"
        : name;

    /// <summary>Whether the cell labels a row of sums.</summary>
    public static bool IsTotal(string cell) => IsIn(Totals, cell);

    /// <summary>Whether the cell is what people, or a form, put for "nothing here".</summary>
    public static bool IsPlaceholder(string cell) => IsIn(Placeholders, cell);

    public static bool IsNothing(string cell) => cell.Length == 0 || IsPlaceholder(cell);

    /// <summary>Whether a grid's cell says in words that the pair is not acceptable.</summary>
    public static bool Declined(string cell) => IsNothing(cell) || IsIn(Declines, cell);

    /// <summary>Whether the cell is a spreadsheet's error, such as #N/A. A CSV file saved from one keeps them as text.</summary>
    public static bool IsError(string cell) => cell is ['#', _, _, ..] && Error().IsMatch(cell);

    /// <summary>
    /// Whether a row that starts with this cell is a comment. "#12" is a name and "#" heads a counter, so a comment
    /// has a space and then no digit, or stands alone on its line.
    /// </summary>
    public static bool OpensComment(string cell, bool isAlone) =>
        cell is ['#', ..] && (cell is [_, ' ', not (>= '0' and <= '9'), ..] || (isAlone && IsRemark(cell)));

    /// <summary>Equal for spellings that differ in letter case, width or spaces. "1 2" is not "12".</summary>
    public static string Key(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
            return text.ToLowerInvariant();
        var key = new StringBuilder(text.Length);
        var spaced = false;
        foreach (var unit in Widths.Narrow(text))
        {
            if (spaced && char.IsAsciiDigit(unit) && key.Length > 0 && char.IsAsciiDigit(key[^1]))
                key.Append(' ');
            spaced = IsBlank(unit);
            if (!spaced)
                key.Append(unit is '’' or '‘' ? '\'' : char.ToLowerInvariant(char.ToUpperInvariant(unit)));
        }
        return key.Replace("ß", "ss").ToString();
    }

    private static FrozenSet<string> Set(string words) => words.Split(' ').ToFrozenSet(StringComparer.Ordinal);

    // None of the words has a digit, as most ids and all numbers do.
    private static bool IsIn(FrozenSet<string> words, string cell) =>
        cell.Length is > 0 and <= LongestWord
        && !cell.AsSpan().ContainsAnyInRange('0', '9')
        && words.Contains(Key(cell));

    private static bool IsRemark(string cell) => cell is not [_, >= '0' and <= '9', ..];

    private static bool IsBlank(char unit) =>
        char.IsWhiteSpace(unit) || unit is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A';

    private static bool IsFormula(string name) =>
        name is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private static bool NeedsEnclosing(string name) =>
        name.Length > 0
        && (
            name[0] == '\''
            || name[^1] == '\''
            || IsBlank(name[0])
            || IsBlank(name[^1])
            || IsTotal(name)
            || IsError(name)
            || OpensComment(name, isAlone: false)
        );

    // #N/A and #VALUE! in Excel's languages, and what it saves for a column that is too narrow.
    [GeneratedRegex(@"^#(?:N/[ADB]|NV|[¡¿]?[\p{Lu}\p{Lo}/_0]{2,}[!?]|#{2,})$")]
    private static partial Regex Error();
}
