using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A market with strict lists as plain arrays, which a search can vary. Its names are s1, s2, ... and c1, c2, ...</summary>
internal sealed record StrictMarket(int[][] Preferences, int[][] Priorities, int[]? Master, QuotaChoice Quotas)
{
    public int Students => Preferences.Length;

    public int Schools => Priorities.Length;

    public static RankedLists Flatten(int[][] lists)
    {
        var start = new int[lists.Length + 1];
        for (var list = 0; list < lists.Length; list++)
            start[list + 1] = start[list] + lists[list].Length;
        var (items, filled) = (new int[start[^1]], 0);
        foreach (var list in lists)
        {
            foreach (var item in list)
                items[filled++] = item;
        }
        return new RankedLists(start, items);
    }

    /// <summary>A market with the names, quotas and master list of <paramref name="like"/>, and other lists for one side.</summary>
    public static Market Relist(Market like, Side side, int[][] lists) =>
        side == Side.Students
            ? new(like.StudentNames, like.SchoolNames, like.Quotas, Flatten(lists), like.SchoolLists)
            : new(
                like.StudentNames,
                like.SchoolNames,
                like.Quotas,
                like.Preferences,
                new(like.StudentCount, Flatten(lists), new bool[lists.Length], like.SchoolLists.GivenMaster)
            );

    public int[][] ListsOf(Side side) => side == Side.Students ? Preferences : Priorities;

    public StrictMarket With(Side side, int[][] lists) =>
        side == Side.Students ? this with { Preferences = lists } : this with { Priorities = lists };

    public StrictMarket With(Side side, int agent, int[] list) =>
        With(side, [.. ListsOf(side)[..agent], list, .. ListsOf(side)[(agent + 1)..]]);

    public Market ToMarket() =>
        new(
            Names('s', Students),
            Names('c', Schools),
            Quotas.ToQuotas(),
            Flatten(Preferences),
            new SchoolLists(Students, Flatten(Priorities), new bool[Schools], Master is null ? null : Flatten([Master]))
        );

    public static string[] Names(char prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];
}
