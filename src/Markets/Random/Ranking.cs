namespace Constrained.Markets;

/// <summary>A reusable buffer that orders items by score, highest first. Equal scores go by item, so any sort gives the same order.</summary>
internal sealed class Ranking
{
    private long[] keys = new long[64];
    private int[] items = new int[64];
    private int count;

    public Span<int> Items => items.AsSpan(0, count);

    public void Clear() => count = 0;

    /// <summary>The score is not negative, so its bits order as it does.</summary>
    public void Add(int item, double score)
    {
        if (count == keys.Length)
        {
            Array.Resize(ref keys, 2 * count);
            Array.Resize(ref items, 2 * count);
        }
        (keys[count], items[count]) = (-BitConverter.DoubleToInt64Bits(score), item);
        count++;
    }

    public void Sort()
    {
        keys.AsSpan(0, count).Sort(Items);
        for (int first = 0, end; first < count; first = end)
        {
            end = first + 1;
            while (end < count && keys[end] == keys[first])
                end++;
            if (end - first > 1)
                Items[first..end].Sort();
        }
    }
}
