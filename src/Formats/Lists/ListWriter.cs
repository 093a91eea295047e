using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A name in somebody's list. A lower key is better, so a score is negated.</summary>
internal readonly record struct Entry(int Item, double Key, long Place) : IComparable<Entry>
{
    /// <summary>Ties stay as they were written.</summary>
    public int CompareTo(Entry other) => Key != other.Key ? Key.CompareTo(other.Key) : Place.CompareTo(other.Place);
}

/// <summary>Puts entries in order and into a draft's list. A repeat keeps its first place and a gap is closed, each with a warning.</summary>
internal sealed class ListWriter(ListDraft list, KnownNames items, string ownerKind, Reading reading)
{
    private readonly int[] lastList = new int[items.Count];
    private int lists;

    /// <param name="owner">Whose list it is.</param>
    /// <param name="entries">In any order; they are sorted in place.</param>
    /// <param name="countsFromOne">Whether the keys are places 1, 2, 3, among which a missing one is worth a warning.</param>
    public void Write(string owner, List<Entry> entries, bool countsFromOne = false)
    {
        if (!IsSorted(entries))
            entries.Sort();
        lists++;
        var kept = double.NaN;
        for (var index = 0; index < entries.Count; index++)
        {
            var entry = entries[index];
            if (countsFromOne && entry.Key > index + 1 && (index == 0 || entry.Key > entries[index - 1].Key + 1))
                Warn(entry, owner, "leaves a gap before {0}, which is closed.");
            if (lastList[entry.Item] == lists)
            {
                Warn(entry, owner, "lists {0} again; the first place counts.");
                continue;
            }
            list.Add(items.Names[entry.Item], entry.Place, tiedWithPrevious: entry.Key == kept);
            lastList[entry.Item] = lists;
            kept = entry.Key;
        }
    }

    // Choice columns give them in order.
    private static bool IsSorted(List<Entry> entries)
    {
        for (var index = 1; index < entries.Count; index++)
        {
            if (entries[index - 1].CompareTo(entries[index]) > 0)
                return false;
        }
        return true;
    }

    private void Warn(Entry entry, string owner, string cause) =>
        reading.Warn(entry.Place, () =>
            $"{ownerKind} {Words.Quote(owner)} {cause.Replace("{0}", Words.Quote(items.Names[entry.Item]), StringComparison.Ordinal)}"
        );
}
