namespace Constrained.Markets;

/// <summary>Whole shares of a number of seats.</summary>
internal static class Shares
{
    /// <summary>total × parts / whole.</summary>
    public static int RoundedUp(long total, long parts, long whole) => (int)(((total * parts) + whole - 1) / whole);

    /// <summary>As dealt one at a time from the first.</summary>
    public static int[] Even(int total, int holders) =>
        [.. Enumerable.Range(0, holders).Select(holder => (total / holders) + (holder < total % holders ? 1 : 0))];
}
