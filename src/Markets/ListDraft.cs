namespace Constrained.Markets;

/// <summary>The lists of one kind in a draft, such as the students' preferences, with names not yet resolved.</summary>
internal sealed class ListDraft(NameTable entries, Func<int, string> describeOwner, Problems problems)
{
    private readonly RankedListsBuilder lists = new();

    // For each id, one more than the last list that mentioned it.
    private int[] lastList = [];

    /// <summary>Appends to the open list.</summary>
    public void Add(ReadOnlySpan<char> name, long place, bool tiedWithPrevious = false)
    {
        var id = entries.Mention(name, place);
        if (id >= lastList.Length)
            Array.Resize(ref lastList, Math.Max(64, id * 2));
        if (lastList[id] == lists.Count + 1)
        {
            ReportRepeat(lists.Count, id, place);
            return;
        }
        lastList[id] = lists.Count + 1;
        lists.Add(id, tiedWithPrevious);
    }

    public void EndList() => lists.EndList();

    /// <summary>The lists over the market's indices, given what <see cref="NameTable.Resolve"/> returned.</summary>
    public RankedLists Build(int[] indexOfId)
    {
        var built = lists.Build();
        foreach (ref var item in built.Items.AsSpan())
            item = indexOfId[item];
        return built;
    }

    private void ReportRepeat(int list, int id, long place) =>
        problems.Add(place, () => $"{describeOwner(list)} lists {entries.Kind} {Words.Quote(entries.NameOf(id))} twice.");
}
