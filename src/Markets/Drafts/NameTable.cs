using System.Runtime.CompilerServices;

namespace Constrained.Markets;

/// <summary>
/// The names of one kind in a draft. A list may mention a name before it is defined, so each name has an id
/// from its first mention, and gets its index in the market when it is defined.
/// </summary>
internal sealed class NameTable(string kind, int limit, Problems problems)
{
    public const int Undefined = -1;

    private readonly NameIndex ids = new();
    private readonly List<long> firstMention = [];
    private readonly List<int> indexOfId = [];

    /// <summary>The noun for messages, such as "student".</summary>
    public string Kind => kind;

    /// <summary>The defined names, by index.</summary>
    public List<string> Names { get; } = [];

    /// <summary>The id of the name with this <see cref="NameIndex.KeyOf"/>. With an exact key the name may be left empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Mention(ulong key, ReadOnlySpan<char> name, long place) =>
        ids.Find(key, name) is not NameIndex.Absent and var id ? id : Introduce(key, name, place);

    public int Mention(string name, long place) => Mention(NameIndex.KeyOf(name), name, place);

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
        Names.Add(NameOf(id));
    }

    public string NameOf(int id) => ids.Names[id];

    /// <summary>For messages. After a syntax error the owner of a list may have no name yet.</summary>
    public string Describe(int index) => index < Names.Count ? $"{Kind} {Words.Quote(Names[index])}" : $"a {Kind}";

    /// <summary>Reports each name that was never defined, and returns the index of each id.</summary>
    public int[] Resolve()
    {
        for (var id = 0; id < indexOfId.Count; id++)
        {
            if (indexOfId[id] != Undefined)
                continue;
            var (name, place) = (NameOf(id), firstMention[id]);
            problems.Add(place, () => $"there is no {Kind} named {Words.Quote(name)}.{Spelling.Hint(name, Names)}");
        }
        return [.. indexOfId];
    }

    private int Introduce(ulong key, ReadOnlySpan<char> name, long place)
    {
        if (indexOfId.Count == limit)
            throw Limits.Exceeded($"{Kind}s", limit);
        firstMention.Add(place);
        indexOfId.Add(Undefined);
        return ids.Add(key, NameIndex.IsExact(key) ? NameIndex.Unpack(key) : name.ToString());
    }
}
