using System.Runtime.CompilerServices;

namespace Constrained.Markets;

/// <summary>Appends lists one entry at a time. The entries grow in blocks, so each is copied only once.</summary>
internal sealed class RankedListsBuilder
{
    private const int LargestBlock = 1 << 20;

    private readonly List<int> start = [0],
        tied = [];
    private readonly List<int[]> fullBlocks = [];
    private int[] block = [];
    private int used,
        entries;

    /// <summary>The lists ended so far, which is also the index of the open one.</summary>
    public int Count => start.Count - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, bool tiedWithPrevious = false)
    {
        if (used == block.Length)
            NextBlock();
        if (tiedWithPrevious && entries > start[^1])
            tied.Add(entries);
        block[used++] = item;
        entries++;
    }

    public void AddList(RankedLists from, int list)
    {
        for (var index = from.Start[list]; index < from.Start[list + 1]; index++)
            Add(from.Items[index], from.IsTied(list, index));
    }

    public void EndList() => start.Add(entries);

    public RankedLists Build()
    {
        var (items, copied) = (GC.AllocateUninitializedArray<int>(entries), 0);
        foreach (var full in fullBlocks)
        {
            full.CopyTo(items, copied);
            copied += full.Length;
        }
        Array.Copy(block, 0, items, copied, used);
        return new([.. start], items, tied.Count == 0 ? null : Ranks());
    }

    private void NextBlock()
    {
        if (entries == Limits.ListedPairs)
            throw Limits.Exceeded("listed pairs", Limits.ListedPairs);
        fullBlocks.Add(block);
        (block, used) = (
            GC.AllocateUninitializedArray<int>(
                Math.Min(Math.Clamp(entries, 16, LargestBlock), Limits.ListedPairs - entries)
            ),
            0
        );
    }

    private int[] Ranks()
    {
        var ranks = new int[entries];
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
