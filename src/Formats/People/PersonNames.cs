namespace Constrained.Formats;

/// <summary>Compares the names that one person may type on two days.</summary>
internal static class PersonNames
{
    private static readonly char[] Breaks = [' ', ',', '.', '-', '・', '、'];

    /// <summary>True for "Ann Voss", "Voss, Ann", "A. Voss" and "Ann M. Voss", and false for "Ben Voss".</summary>
    public static bool AreAlike(string first, string second)
    {
        var (one, other) = (WordsOf(first), WordsOf(second));
        return Headers.Key(first) == Headers.Key(second) || IsShortFor(one, other) || IsShortFor(other, one);
    }

    private static string[] WordsOf(string name) =>
        Array.ConvertAll(Widths.Narrow(name).Split(Breaks, StringSplitOptions.RemoveEmptyEntries), CellText.Key);

    private static bool IsShortFor(string[] shorter, string[] longer)
    {
        var left = longer.ToList();
        foreach (var word in shorter.OrderByDescending(word => word.Length))
        {
            var at = left.FindIndex(full =>
                word.Any(char.IsDigit) ? full == word : full.StartsWith(word, StringComparison.Ordinal)
            );
            if (at < 0)
                return false;
            left.RemoveAt(at);
        }
        return true;
    }
}
