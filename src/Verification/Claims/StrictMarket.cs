using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The parts of a market that a search makes up.</summary>
internal static class StrictMarket
{
    public static RankedLists Flatten(int[][] lists) =>
        Listing.Flatten(Array.ConvertAll(lists, list => new Listing(list)));

    public static string[] Names(char prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];
}
