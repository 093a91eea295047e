using System.Text;

namespace Constrained.Formats;

/// <summary>
/// Names in cells. Reading trims a cell and a spreadsheet runs a formula, so a name that either would change is written
/// with apostrophes: '=1+1 and ' padded '. An apostrophe that protects nothing is part of the name, as in 't Hooft.
/// </summary>
internal static class CellText
{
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
    public static bool IsTotal(string cell) =>
        cell.Length <= 12 && Key(cell) is "total" or "totals" or "grandtotal" or "sum" or "合計" or "総計" or "計";

    /// <summary>Whether the cell is what people type for "nothing here".</summary>
    public static bool IsPlaceholder(string cell) =>
        Key(cell)
            is "-"
                or "--"
                or "—"
                or "–"
                or "―"
                or "ー"
                or "n/a"
                or "na"
                or "nan"
                or "null"
                or "none"
                or "なし"
                or "無し"
                or "特になし"
                or "希望なし";

    /// <summary>With full-width and other compatibility forms replaced by the ordinary ones.</summary>
    public static string Narrow(string text) =>
        Ascii.IsValid(text) || text.Contains('\uFFFE', StringComparison.Ordinal)
            ? text
            : text.Normalize(NormalizationForm.FormKC);

    /// <summary>Equal for spellings that differ in letter case, width or spaces. "1 2" is not "12".</summary>
    public static string Key(string text)
    {
        var (key, spaced) = (new StringBuilder(text.Length), false);
        foreach (var unit in Narrow(text))
        {
            if (spaced && char.IsAsciiDigit(unit) && key.Length > 0 && char.IsAsciiDigit(key[^1]))
                key.Append(' ');
            spaced = IsBlank(unit);
            if (!spaced)
                key.Append(unit is '’' or '‘' ? '\'' : char.ToLowerInvariant(char.ToUpperInvariant(unit)));
        }
        return key.Replace("ß", "ss").ToString();
    }

    private static bool IsBlank(char unit) =>
        char.IsWhiteSpace(unit) || unit is '\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u001A';

    private static bool IsFormula(string name) =>
        name is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private static bool NeedsEnclosing(string name) =>
        name.Length > 0
        && (name[0] == '\'' || name[^1] == '\'' || IsBlank(name[0]) || IsBlank(name[^1]) || IsTotal(name));
}
