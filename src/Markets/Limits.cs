namespace Constrained.Markets;

/// <summary>The largest market accepted. Past these, indices would overflow or memory would run out.</summary>
internal static class Limits
{
    public const int Students = 10_000_000;
    public const int Schools = 1_000_000;
    public const int Regions = 1_000_000;

    /// <summary>Entries in all the students' lists together; likewise in the schools' lists, and in the regions.</summary>
    public const int ListedPairs = 200_000_000;

    public static InputException Exceeded(string what, long limit) =>
        new($"the market has more than {Words.Number(limit)} {what}, which is the limit.");
}
