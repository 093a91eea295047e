using System.Runtime.CompilerServices;

namespace Constrained.Markets;

/// <summary>The lists of one kind in a draft, such as the students' preferences, with names not yet resolved.</summary>
internal sealed class ListDraft(NameTable entries, Func<int, string> describeOwner, Problems problems)
{
    private readonly RankedListsBuilder lists = new();

    // For each id, one more than the last list that mentioned it.
    private int[] lastList = [];

    // Short names wait here and are looked up together, so that their cache misses overlap.
    private readonly (ulong Key, long Place, bool Tied, int Id)[] waiting = new (ulong, long, bool, int)[64];
    private int waitingCount;

    /// <summary>Appends to the open list.</summary>
    public void Add(ReadOnlySpan<char> name, long place, bool tiedWithPrevious = false)
    {
        var key = NameIndex.KeyOf(name);
        if (NameIndex.IsExact(key))
        {
            AddPacked(key, place, tiedWithPrevious);
            return;
        }
        Flush();
        Append(entries.Mention(key, name, place), place, tiedWithPrevious);
    }

    /// <summary>Appends a name of up to eight ASCII characters, the first in the lowest byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddPacked(ulong name, long place, bool tiedWithPrevious = false)
    {
        if (waitingCount == waiting.Length)
            Flush();
        waiting[waitingCount++] = (name, place, tiedWithPrevious, 0);
    }

    public void EndList()
    {
        Flush();
        lists.EndList();
    }

    /// <summary>The lists over the market's indices, given what <see cref="NameTable.Resolve"/> returned.</summary>
    public RankedLists Build(int[] indexOfId)
    {
        var built = lists.Build();
        foreach (ref var item in built.Items.AsSpan())
            item = indexOfId[item];
        return built;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        var batch = waiting.AsSpan(0, waitingCount);
        waitingCount = 0;
        foreach (ref var entry in batch)
            entry.Id = entries.Mention(entry.Key, [], entry.Place);
        foreach (ref var entry in batch)
            Append(entry.Id, entry.Place, entry.Tied);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int id, long place, bool tiedWithPrevious)
    {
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

    private void ReportRepeat(int list, int id, long place) =>
        problems.Add(place, () =>
            $"{describeOwner(list)} lists {entries.Kind} {Words.Quote(entries.NameOf(id))} twice."
        );
}
