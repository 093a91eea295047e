namespace Constrained.Markets;

/// <summary>Appends lists one entry at a time.</summary>
internal sealed class RankedListsBuilder(int expectedEntries = 0)
{
    private readonly List<int> start = [0];
    private readonly List<int> items = new(expectedEntries);
    private readonly List<int> tied = [];

    /// <summary>The lists ended so far, which is also the index of the open one.</summary>
    public int Count => start.Count - 1;

    public void Add(int item, bool tiedWithPrevious = false)
    {
        if (items.Count == Limits.ListedPairs)
            throw Limits.Exceeded("listed pairs", Limits.ListedPairs);
        if (tiedWithPrevious && items.Count > start[^1])
            tied.Add(items.Count);
        items.Add(item);
    }

    public void AddList(RankedLists from, int list)
    {
        for (var index = from.Start[list]; index < from.Start[list + 1]; index++)
            Add(from.Items[index], from.IsTied(list, index));
    }

    public void EndList() => start.Add(items.Count);

    public RankedLists Build() => new([.. start], [.. items], tied.Count == 0 ? null : Ranks());

    private int[] Ranks()
    {
        var ranks = new int[items.Count];
        foreach (var index in tied)
            ranks[index] = -1;
        for (var list = 0; list < Count; list++)
        {
            for (var index = start[list] + 1; index < start[list + 1]; index++)
                ranks[index] += ranks[index - 1] + 1;
        }
        return ranks;
    }
}
