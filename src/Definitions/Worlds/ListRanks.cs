using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Finds items in lists. A short list is scanned, and a long one is indexed when it is first asked.</summary>
internal struct ListRanks(RankedLists lists, int items)
{
    private const int LongestScanned = 32;

    // A table over all the items may be this many times as long as its list.
    private const int Sparsest = 16;

    private int[]?[]? tables;
    private Dictionary<int, int>?[]? dictionaries;

    /// <summary><see cref="Market.NotListed"/> if the list lacks the item.</summary>
    public int RankOf(int list, int item) =>
        IndexOf(list, item) is >= 0 and var index ? lists.Rank(list, index) : Market.NotListed;

    /// <summary>The item's index in the flat array, or -1 if the list lacks it.</summary>
    public int IndexOf(int list, int item)
    {
        var length = lists.Length(list);
        if (length <= LongestScanned)
            return lists.IndexOf(list, item);
        if (length >= items / Sparsest)
            return ((tables ??= new int[lists.Count][])[list] ??= Table(list))[item];
        dictionaries ??= new Dictionary<int, int>[lists.Count];
        return (dictionaries[list] ??= Entries(list).ToDictionary()).GetValueOrDefault(item, -1);
    }

    private readonly int[] Table(int list)
    {
        var table = new int[items];
        Array.Fill(table, -1);
        foreach (var (item, index) in Entries(list))
            table[item] = index;
        return table;
    }

    private readonly IEnumerable<(int Item, int Index)> Entries(int list) =>
        lists[list].ToArray().Zip(Enumerable.Range(lists.Start[list], lists.Length(list)));
}
