namespace Constrained.Markets;

/// <summary>
/// The names of one kind in a draft. A list may mention a name before it is defined, so each name has an id
/// from its first mention, and gets its index in the market when it is defined.
/// </summary>
internal sealed class NameTable
{
    public const int Undefined = -1;

    private readonly Dictionary<string, int> ids = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpan;
    private readonly List<(string Name, long Place)> firstMention = [];
    private readonly List<int> indexOfId = [];
    private readonly Problems problems;
    private readonly int limit;

    public NameTable(string kind, int limit, Problems problems)
    {
        (Kind, this.limit, this.problems) = (kind, limit, problems);
        bySpan = ids.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The noun for messages, such as "student".</summary>
    public string Kind { get; }

    /// <summary>The defined names, by index.</summary>
    public List<string> Names { get; } = [];

    public int Mention(ReadOnlySpan<char> name, long place)
    {
        if (bySpan.TryGetValue(name, out var id))
            return id;
        if (ids.Count == limit)
            throw Limits.Exceeded($"{Kind}s", limit);
        var text = name.ToString();
        ids.Add(text, ids.Count);
        firstMention.Add((text, place));
        indexOfId.Add(Undefined);
        return ids.Count - 1;
    }

    /// <summary>Takes the next index. A null name, which the reader has reported, only keeps the count.</summary>
    public void Define(string? name, long place)
    {
        if (name is null)
        {
            Names.Add($"number {Names.Count + 1}");
            return;
        }
        var id = Mention(name, place);
        if (string.IsNullOrWhiteSpace(name))
            problems.Add(place, $"a {Kind} has an empty name.");
        else if (indexOfId[id] != Undefined)
            problems.Add(place, $"there are two {Kind}s named {Words.Quote(name)}.");
        indexOfId[id] = Names.Count;
        Names.Add(firstMention[id].Name);
    }

    public string NameOf(int id) => firstMention[id].Name;

    /// <summary>Reports each name that was never defined, and returns the index of each id.</summary>
    public int[] Resolve()
    {
        for (var id = 0; id < indexOfId.Count; id++)
        {
            if (indexOfId[id] != Undefined)
                continue;
            var (name, place) = firstMention[id];
            problems.Add(place, () => $"there is no {Kind} named {Words.Quote(name)}.{Spelling.Hint(name, Names)}");
        }
        return [.. indexOfId];
    }
}
