using System.Runtime.CompilerServices;

namespace Constrained.Markets;

/// <summary>Appends lists one entry at a time. The entries grow in blocks, so each is copied only once.</summary>
internal sealed class RankedListsBuilder
{
    private const int SmallestBlock = 16;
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
        var items = GC.AllocateUninitializedArray<int>(entries);
        var copied = 0;
        foreach (var full in fullBlocks)
        {
            full.CopyTo(items, copied);
            copied += full.Length;
        }
        Array.Copy(block, 0, items, copied, used);
        return RankedLists.WithTies([.. start], items, tied.Count == 0 ? null : TiedFlags());
    }

    private void NextBlock()
    {
        if (entries == Limits.ListedPairs)
            throw Limits.Exceeded("listed pairs", Limits.ListedPairs);
        fullBlocks.Add(block);
        var size = Math.Min(Math.Clamp(entries, SmallestBlock, LargestBlock), Limits.ListedPairs - entries);
        block = GC.AllocateUninitializedArray<int>(size);
        used = 0;
    }

    private bool[] TiedFlags()
    {
        var flags = new bool[entries];
        foreach (var index in tied)
            flags[index] = true;
        return flags;
    }
}
