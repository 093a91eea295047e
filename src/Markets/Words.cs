using System.Globalization;

namespace Constrained.Markets;

/// <summary>The pieces of English that messages share.</summary>
internal static class Words
{
    private const int LongestQuote = 80;

    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string? many = null) =>
        $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Quote(string text) =>
        text.Length <= LongestQuote ? $"\"{text}\"" : $"\"{text[..LongestQuote]}...\"";

    /// <summary>"a, b and c", or "a, b and 7 more" past <paramref name="most"/> items.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and", int most = int.MaxValue)
    {
        var all = items.ToList();
        if (all.Count > most)
            all = [.. all.Take(most), $"{Number(all.Count - most)} more"];
        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} {conjunction} {all[^1]}";
    }
}
