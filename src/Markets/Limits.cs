namespace Constrained.Markets;

/// <summary>The largest market accepted. Past these, indices would overflow or memory would run out.</summary>
internal static class Limits
{
    public const int Students = 10_000_000;
    public const int Schools = 1_000_000;
    public const int Regions = 1_000_000;

    /// <summary>Entries in all the students' lists together; likewise in the schools' lists, and in the regions.</summary>
    public const int ListedPairs = 200_000_000;

    /// <summary>Ceilings times schools, since each ceiling is held with a load for every school.</summary>
    public const int CeilingEntries = 25_000_000;

    /// <summary>What a PrefLib file's counts may add to its lines. These are lower, since one short line can ask for them.</summary>
    public const int RepeatedStudents = 5_000_000,
        RepeatedPairs = 25_000_000;

    /// <summary>Of each part that is read, unpacked; and the cells of one that is written.</summary>
    public const int WorkbookBytes = 200_000_000,
        WorkbookCells = 3_000_000;

    public static InputException TooManyCeilings() => Exceeded("pairs of a ceiling and a school", CeilingEntries);

    public static InputException Exceeded(string what, long limit) =>
        new($"the market has more than {Words.Number(limit)} {what}, which is the limit.");
}
