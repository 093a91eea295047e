using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The lies that sampling tries when the lists are too long to try them all.</summary>
internal static class LikelyLies
{
    private const int MostTried = 120;
    private const int Shuffles = 8;

    // Even with no short lists, so many partners are too many.
    private const int LongestCounted = 10;

    /// <summary>Whether sampling tries every list over so many partners.</summary>
    public static bool AreAll(int partners, bool partial, bool ties) =>
        Listing.Count(Math.Min(partners, LongestCounted), partial, ties) <= MostTried;

    /// <summary>The classic manipulations, then a few arbitrary orders that depend on the list alone, so that shrinking is repeatable.</summary>
    public static IEnumerable<int[]> Of(int[] truth, int[] better, bool partial)
    {
        foreach (var partner in better)
        {
            var others = truth.Where(other => other != partner).ToArray();
            yield return [partner, .. others];
            yield return [.. others, partner];
            if (partial)
                yield return [partner];
        }

        for (var position = 1; position < truth.Length; position++)
        {
            yield return [.. truth[..(position - 1)], truth[position], truth[position - 1], .. truth[(position + 1)..]];
            if (partial)
                yield return truth[..position];
        }

        var random = new SeededRandom((ulong)truth.Length);
        for (var shuffle = 0; shuffle < Shuffles; shuffle++)
            yield return Array.ConvertAll(random.Permutation(truth.Length), position => truth[position]);
    }
}
