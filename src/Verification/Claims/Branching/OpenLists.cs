namespace Constrained.Verification;

/// <summary>The undecided lists of the markets of one size. All threads share them.</summary>
internal sealed class OpenLists
{
    public OpenLists(Claim claim, ClaimScope size)
    {
        var preferences = Listing.All(size.Schools, size.Partial);
        var priorities = Listing.All(size.Students, size.Partial, claim.TieListing(size));
        Preferences = Add(size.Students, preferences, size.Schools);
        Priorities = Add(size.Schools, priorities, size.Students);
        if (claim.Reads.HasFlag(Markets.Reads.MasterList))
            Master = Add(1, Listing.All(size.Students, partial: false), size.Students)[0];
        var all = Preferences.Concat(Priorities).Append(Master).OfType<OpenList>();
        Counted = [.. all.Select(list => list.Is(listing => listing.IsCounted))];
        StudentLies = Add(NeedsAnyLie(claim, Side.Students) ? size.Students : 0, preferences, size.Schools);
        SchoolLies = Add(NeedsAnyLie(claim, Side.Schools) ? size.Schools : 0, priorities, size.Students);
    }

    public OpenList[] Preferences { get; }

    public OpenList[] Priorities { get; }

    /// <summary>Null if the claim cannot depend on it.</summary>
    public OpenList? Master { get; }

    /// <summary>For each student a list that has nothing to do with her own, or none if the claim needs none.</summary>
    public OpenList[] StudentLies { get; }

    public OpenList[] SchoolLies { get; }

    /// <summary>For each true list, the values by which markets are counted.</summary>
    public Query[] Counted { get; }

    /// <summary>The first bit that is free for the quotas.</summary>
    public int End { get; private set; }

    private static bool NeedsAnyLie(Claim claim, Side side) =>
        claim.Definitions.Any(definition => definition.Footprint.Uses(Definitions.Op.Lies))
        || (claim.Truthful.Contains(side) && !SwapSweep.Suffices(claim, side));

    private OpenList[] Add(int count, Listing[] values, int items)
    {
        var lists = new OpenList[count];
        for (var owner = 0; owner < count; owner++)
        {
            lists[owner] = new(Unknown.After(End, values.Length), values, items);
            End = lists[owner].Unknown.End;
        }

        return lists;
    }
}
