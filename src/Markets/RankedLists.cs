namespace Constrained.Markets;

/// <summary>
/// Many lists in one flat array, each best first. List i is Items[Start[i]..Start[i + 1]]. A rank counts
/// tie groups from 0, and Ranks is null exactly when no list has a tie.
/// </summary>
internal sealed class RankedLists(int[] start, int[] items, int[]? ranks = null)
{
    public int[] Start { get; } = start;

    public int[] Items { get; } = items;

    public int[]? Ranks { get; } = ranks;

    public int Count => Start.Length - 1;

    public bool HasTies => Ranks is not null;

    public ReadOnlySpan<int> this[int list] => Items.AsSpan(Start[list], Length(list));

    /// <summary>One strict list for each array.</summary>
    public static RankedLists Strict(IEnumerable<int[]> lists)
    {
        var builder = new RankedListsBuilder();
        foreach (var list in lists)
        {
            foreach (var item in list)
                builder.Add(item);
            builder.EndList();
        }
        return builder.Build();
    }

    /// <summary>Lists in which <paramref name="tied"/> marks the entries that are tied with the one before, never a list's first.</summary>
    public static RankedLists WithTies(int[] start, int[] items, bool[]? tied)
    {
        if (tied is null || !tied.Contains(true))
            return new RankedLists(start, items);
        var ranks = new int[items.Length];
        for (var list = 0; list + 1 < start.Length; list++)
        {
            for (var index = start[list] + 1; index < start[list + 1]; index++)
                ranks[index] = ranks[index - 1] + (tied[index] ? 0 : 1);
        }
        return new RankedLists(start, items, ranks);
    }

    public int Length(int list) => Start[list + 1] - Start[list];

    /// <summary>The rank of the entry at <paramref name="index"/> of the flat array, which lies in <paramref name="list"/>.</summary>
    public int Rank(int list, int index) => Ranks is null ? index - Start[list] : Ranks[index];

    /// <summary>Whether the entry is tied with the one before it in its list.</summary>
    public bool IsTied(int list, int index) =>
        Ranks is not null && index > Start[list] && Ranks[index] == Ranks[index - 1];

    public bool HasTiesIn(int list) => Length(list) > 0 && Rank(list, Start[list + 1] - 1) < Length(list) - 1;

    /// <summary>The item's index in the flat array, or -1 if the list lacks it.</summary>
    public int IndexOf(int list, int item)
    {
        var position = this[list].IndexOf(item);
        return position < 0 ? -1 : Start[list] + position;
    }

    /// <summary>The list's tie groups, best first.</summary>
    public IEnumerable<ArraySegment<int>> Groups(int list)
    {
        for (int first = Start[list], end; first < Start[list + 1]; first = end)
        {
            end = first + 1;
            while (end < Start[list + 1] && IsTied(list, end))
                end++;
            yield return new ArraySegment<int>(Items, first, end - first);
        }
    }
}
