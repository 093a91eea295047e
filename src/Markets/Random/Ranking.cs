namespace Constrained.Markets;

/// <summary>
/// A reusable buffer that orders items by score, highest first, and equal scores by item. Random scores are spread
/// evenly enough for a bucket sort, which takes linear time.
/// </summary>
internal sealed class Ranking
{
    private double[] scores = new double[64],
        sortedScores = [];
    private int[] items = new int[64],
        sortedItems = [],
        next = [];
    private int count;

    public Span<int> Items => items.AsSpan(0, count);

    public ReadOnlySpan<double> Scores => scores.AsSpan(0, count);

    public void Clear() => count = 0;

    public void Add(int item, double score)
    {
        if (count == items.Length)
        {
            Array.Resize(ref scores, 2 * count);
            Array.Resize(ref items, 2 * count);
        }
        (scores[count], items[count]) = (score, item);
        count++;
    }

    public void Sort()
    {
        if (sortedItems.Length < items.Length)
        {
            sortedScores = new double[items.Length];
            sortedItems = new int[items.Length];
            next = new int[items.Length + 1];
        }
        Distribute();
        (scores, sortedScores) = (sortedScores, scores);
        (items, sortedItems) = (sortedItems, items);
        SortWithinBuckets();
    }

    private void Distribute()
    {
        var (least, most) = (double.MaxValue, double.MinValue);
        foreach (var score in Scores)
        {
            least = double.MinNative(least, score);
            most = double.MaxNative(most, score);
        }
        var scale = most > least ? (count - 1) / (most - least) : 0;
        next.AsSpan(0, count + 1).Clear();
        foreach (var score in Scores)
            next[(int)((most - score) * scale) + 1]++;
        for (var bucket = 1; bucket < count; bucket++)
            next[bucket] += next[bucket - 1];
        for (var index = 0; index < count; index++)
        {
            var place = next[(int)((most - scores[index]) * scale)]++;
            (sortedScores[place], sortedItems[place]) = (scores[index], items[index]);
        }
    }

    // An insertion sort, in which no entry passes the start of its bucket.
    private void SortWithinBuckets()
    {
        for (var index = 1; index < count; index++)
        {
            var (score, item) = (scores[index], items[index]);
            var place = index;
            while (place > 0 && (scores[place - 1] < score || (scores[place - 1] == score && items[place - 1] > item)))
            {
                (scores[place], items[place]) = (scores[place - 1], items[place - 1]);
                place--;
            }
            (scores[place], items[place]) = (score, item);
        }
    }
}
