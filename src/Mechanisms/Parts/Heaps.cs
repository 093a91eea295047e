using System.Runtime.CompilerServices;

namespace Constrained.Mechanisms;

/// <summary>Many max-heaps in one array. An entry packs an order and an item, and the worst entry is on top.</summary>
internal readonly struct Heaps
{
    private readonly long[] entries;
    private readonly (int Start, int Count)[] heaps;

    /// <summary>Heap i has room for sizes[i] entries.</summary>
    public Heaps(ReadOnlySpan<int> sizes)
    {
        heaps = new (int, int)[sizes.Length];
        var total = 0;
        for (var heap = 0; heap < sizes.Length; heap++)
        {
            heaps[heap].Start = total;
            total += sizes[heap];
        }
        entries = new long[total];
    }

    public static long Entry(int order, int item) => ((long)order << 32) | (uint)item;

    public static int Item(long entry) => (int)entry;

    public static int Order(long entry) => (int)(entry >> 32);

    public int Count(int heap) => heaps[heap].Count;

    public long Top(int heap) => entries[heaps[heap].Start];

    public void Clear(int heap) => heaps[heap].Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int heap, long entry)
    {
        heaps[heap].Count++;
        var items = entries.AsSpan(heaps[heap].Start, heaps[heap].Count);
        Raise(items, items.Length - 1, entry);
    }

    public long Pop(int heap)
    {
        heaps[heap].Count--;
        var last = entries[heaps[heap].Start + heaps[heap].Count];
        return Exchange(heap, last);
    }

    /// <summary>Adds the entry and removes the worst, which may be that entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Exchange(int heap, long entry)
    {
        var items = entries.AsSpan(heaps[heap].Start, heaps[heap].Count);
        if (items.IsEmpty || entry > items[0])
            return entry;
        var worst = items[0];
        var hole = 0;

        // The entry nearly always belongs near a leaf, so going all the way down and back up mispredicts least.
        for (var child = 1; child < items.Length; child = (2 * hole) + 1)
        {
            // The sign of the difference picks the worse child without a branch.
            if (child + 1 < items.Length)
                child += (int)((ulong)(items[child] - items[child + 1]) >> 63);
            items[hole] = items[child];
            hole = child;
        }
        Raise(items, hole, entry);
        return worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raise(Span<long> items, int hole, long entry)
    {
        for (; hole > 0 && items[(hole - 1) >> 1] < entry; hole = (hole - 1) >> 1)
            items[hole] = items[(hole - 1) >> 1];
        items[hole] = entry;
    }
}
