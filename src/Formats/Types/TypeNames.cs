using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The students' types in cells. No table defines them, so spellings that differ in case, width or spaces are one type,
/// spelt as it is first met. A type in double quotation marks is exactly what they hold.
/// </summary>
internal sealed partial class TypeNames
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.Ordinal);

    /// <summary>Whether the cell puts no limit on types.</summary>
    public static bool IsEveryone(string cell) =>
        CellText.IsNothing(cell) || CellText.Key(cell) is "all" or "any" or "everyone" or "全員" or "全て" or "すべて";

    /// <summary>The entries of a list. A comma separates them too, unless it is part of one that <paramref name="isWhole"/>.</summary>
    public static IEnumerable<string> Split(string cell, Func<string, bool> isWhole) =>
        Pieces(Entry(), cell).SelectMany(entry => isWhole(entry) ? [entry] : Pieces(CommaEntry(), entry));

    /// <summary>Returns what writes each of the market's types so that it reads back as it is.</summary>
    public static Func<string, string> Writer(Roster roster)
    {
        var alike = roster.TypeNames.CountBy(CellText.Key).ToDictionary();
        bool IsPlain(string type) =>
            Plain().IsMatch(type) && !IsEveryone(type) && !CellText.IsTotal(type) && alike[CellText.Key(type)] == 1;
        return type => IsPlain(type) ? type : $"\"{type.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    public bool IsKnown(string text) => spellings.ContainsKey(CellText.Key(text));

    public string Read(string text)
    {
        if (text is ['"', .. var inner, '"'])
            return inner.Replace("\"\"", "\"", StringComparison.Ordinal);
        var key = CellText.Key(text);
        spellings.TryAdd(key, text);
        return spellings[key];
    }

    private static IEnumerable<string> Pieces(Regex piece, string text) =>
        piece.Matches(text).Select(match => CellText.Trim(match.Value)).Where(entry => entry.Length > 0);

    [GeneratedRegex("""(?:"[^"]*"|[^;；|\n])+""")]
    private static partial Regex Entry();

    [GeneratedRegex("""(?:"[^"]*"|[^,、，])+""")]
    private static partial Regex CommaEntry();

    [GeneratedRegex(@"^[\p{L}\p{N}](?:[\p{L}\p{N} _.-]*[\p{L}\p{N}])?\z")]
    private static partial Regex Plain();
}
