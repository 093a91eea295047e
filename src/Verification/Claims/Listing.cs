using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Which lists with ties a sweep tries.</summary>
internal enum TieListing
{
    None,

    /// <summary>Each weak order once, with every tie in ascending order.</summary>
    Once,

    /// <summary>Each with its ties listed in every order, which is how a built-in mechanism breaks them.</summary>
    EveryOrder,
}

/// <summary>One agent's list, best first.</summary>
/// <param name="Items">As listed.</param>
/// <param name="Ranks">Of each entry, counting ties from 0. Null for a strict list.</param>
internal sealed record Listing(int[] Items, int[]? Ranks = null)
{
    // No partner comes after every listed one, and before the unlisted.
    private const int RankOfNone = int.MaxValue - 1;

    /// <summary>Whether it is the one listing by which its weak order is counted.</summary>
    public bool IsCounted { get; } =
        Ranks is null
        || Enumerable.Range(1, Items.Length - 1).All(at => Ranks[at] != Ranks[at - 1] || Items[at] > Items[at - 1]);

    /// <summary>Strict lists first, in the order of <see cref="StrictLists.All"/>.</summary>
    public static Listing[] All(int items, bool partial, TieListing ties = TieListing.None)
    {
        var strict = StrictLists.All(items, partial);
        var tied =
            from list in ties == TieListing.None ? [] : strict
            where list.Length > 1
            from ranks in Combinatorics.Tuples(list.Length, prefix => prefix is [.., var last] ? [last + 1, last] : [0])
            where ranks[^1] < list.Length - 1
            select new Listing(list, ranks);
        return
        [
            .. strict.Select(list => new Listing(list)),
            .. tied.Where(listing => ties == TieListing.EveryOrder || listing.IsCounted),
        ];
    }

    /// <summary>How many lists there are, a weak order counting once.</summary>
    public static BigInteger Count(int items, bool partial, bool ties)
    {
        if (!ties)
            return StrictLists.Count(items, partial);

        // ways[k] is the number of lists when k items are left. Some of them form the first tie, or the list ends.
        var ways = new BigInteger[items + 1];
        for (var left = 0; left <= items; left++)
        {
            ways[left] = left == 0 || partial ? 1 : 0;
            var subsets = BigInteger.One;
            for (var first = 1; first <= left; first++)
            {
                subsets = subsets * (left - first + 1) / first;
                ways[left] += subsets * ways[left - first];
            }
        }

        return ways[items];
    }

    /// <summary>The list in which neighbours with equal levels are tied.</summary>
    public static Listing Tied(int[] items, IReadOnlyList<int> levels)
    {
        var ranks = new int[items.Length];
        for (var at = 1; at < ranks.Length; at++)
            ranks[at] = ranks[at - 1] + (levels[at] == levels[at - 1] ? 0 : 1);
        return new(items, items.Length > 0 && ranks[^1] < items.Length - 1 ? ranks : null);
    }

    public static RankedLists Flatten(Listing[] lists)
    {
        var start = new int[lists.Length + 1];
        var hasTies = false;
        for (var list = 0; list < lists.Length; list++)
        {
            start[list + 1] = start[list] + lists[list].Items.Length;
            hasTies |= lists[list].Ranks is not null;
        }

        var items = new int[start[^1]];
        for (var list = 0; list < lists.Length; list++)
            lists[list].Items.CopyTo(items.AsSpan(start[list]));
        if (!hasTies)
            return new(start, items);
        int[] ranks = [.. lists.SelectMany(list => list.Ranks ?? Enumerable.Range(0, list.Items.Length))];
        return new(start, items, ranks);
    }

    /// <summary>Lower is better. The item may be <see cref="Matching.None"/>, and is <see cref="Market.NotListed"/> if left out.</summary>
    public int RankOf(int item)
    {
        if (item == Matching.None)
            return RankOfNone;
        var position = Array.IndexOf(Items, item);
        return position < 0 ? Market.NotListed : Ranks?[position] ?? position;
    }

    /// <summary>The listed partners that its owner strictly prefers to this one.</summary>
    public ReadOnlySpan<int> Above(int partner)
    {
        var above = Items.Above(partner);
        return Ranks is null || above.Length == Items.Length
            ? above
            : above[..Array.IndexOf(Ranks, Ranks[above.Length])];
    }

    public bool IsSameAs(Listing other) =>
        Items.SequenceEqual(other.Items) && Ranks.AsSpan().SequenceEqual(other.Ranks);

    public Listing WithoutAt(int position) =>
        Ranks is null ? new(Items.WithoutAt(position)) : Tied(Items.WithoutAt(position), Ranks.WithoutAt(position));

    /// <summary>
    /// The list with two neighbours exchanged, or null if <paramref name="upper"/> is not just above
    /// <paramref name="lower"/>. <see cref="Matching.None"/> stands between the listed and the unlisted.
    /// </summary>
    public Listing? Exchanged(int upper, int lower)
    {
        if (upper == Matching.None)
            return Items.Contains(lower) ? null : new([.. Items, lower]);
        var position = Array.IndexOf(Items, upper);
        if (position < 0 || lower != (position + 1 < Items.Length ? Items[position + 1] : Matching.None))
            return null;
        return lower == Matching.None
            ? WithoutAt(position)
            : new(Items.With(position, lower).With(position + 1, upper), Ranks);
    }
}
