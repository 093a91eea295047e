namespace Constrained.Markets;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 200;

    /// <summary>A sentence to append to an error, or nothing when no candidate is close.</summary>
    public static string Hint(string typed, IEnumerable<string> candidates) =>
        Nearest(typed, candidates) is { } name ? $" Did you mean {Words.Quote(name)}?" : "";

    public static string? Nearest(string typed, IEnumerable<string> candidates)
    {
        if (typed.Length > LongestCompared)
            return null;
        string? nearest = null;
        var least = Math.Max(2, typed.Length / 2) + 1;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - typed.Length) >= least)
                continue;
            var distance = Distance(typed, candidate);
            if (distance < least && distance < Math.Max(typed.Length, candidate.Length))
                (nearest, least) = (candidate, distance);
        }
        return nearest;
    }

    // Edit distance that ignores case and counts a swap of neighbours as one edit.
    private static int Distance(string a, string b)
    {
        Span<int> older = stackalloc int[b.Length + 1];
        Span<int> old = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (var j = 0; j <= b.Length; j++)
            row[j] = j;
        for (var i = 1; i <= a.Length; i++)
        {
            old.CopyTo(older);
            row.CopyTo(old);
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(old[j - 1] + (Same(a[i - 1], b[j - 1]) ? 0 : 1), Math.Min(old[j], row[j - 1]) + 1);
                if (i > 1 && j > 1 && Same(a[i - 1], b[j - 2]) && Same(a[i - 2], b[j - 1]))
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
            }
        }
        return row[b.Length];
    }

    private static bool Same(char a, char b) => char.ToUpperInvariant(a) == char.ToUpperInvariant(b);
}
