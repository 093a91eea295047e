using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A market as plain arrays, which a search can vary. Its names are s1, s2, ... and c1, c2, ... unless the quotas are a user's.</summary>
internal sealed record SweptMarket(Listing[] Preferences, Listing[] Priorities, int[]? Master, QuotaChoice Quotas)
{
    public int Students => Preferences.Length;

    public int Schools => Priorities.Length;

    /// <summary>A market in which every list is empty, or complete and in order.</summary>
    public static SweptMarket WithLists(QuotaChoice quotas, int students, bool complete)
    {
        Listing[] Lists(int owners, int items) =>
            [.. Enumerable.Repeat(new Listing([.. Enumerable.Range(0, complete ? items : 0)]), owners)];
        return new(Lists(students, quotas.Schools), Lists(quotas.Schools, students), null, quotas);
    }

    /// <summary>A market with the names, quotas and master list of <paramref name="like"/>, and other lists for one side.</summary>
    public static Market Relist(Market like, Side side, Listing[] lists)
    {
        var flat = Listing.Flatten(lists);
        if (side == Side.Students)
            return new(like.StudentNames, like.SchoolNames, like.Quotas, flat, like.SchoolLists);
        var priorities = new SchoolLists(like.StudentCount, flat, new bool[lists.Length], like.SchoolLists.GivenMaster);
        return new(like.StudentNames, like.SchoolNames, like.Quotas, like.Preferences, priorities);
    }

    public Listing[] ListsOf(Side side) => side == Side.Students ? Preferences : Priorities;

    public SweptMarket With(Side side, Listing[] lists) =>
        side == Side.Students ? this with { Preferences = lists } : this with { Priorities = lists };

    public SweptMarket With(Side side, int agent, Listing list) => With(side, ListsOf(side).With(agent, list));

    /// <param name="like">A market of this size with these quotas, whose parts are shared to save time.</param>
    public Market ToMarket(Market? like = null)
    {
        like ??= Quotas.Source;
        var master = Master is null ? null : new RankedLists([0, Students], Master);
        return new(
            like?.StudentNames ?? StrictMarket.Names('s', Students),
            like?.SchoolNames ?? StrictMarket.Names('c', Schools),
            like?.Quotas ?? Quotas.ToQuotas(),
            Listing.Flatten(Preferences),
            new SchoolLists(Students, Listing.Flatten(Priorities), new bool[Schools], master)
        );
    }
}
