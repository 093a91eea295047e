namespace Constrained.Markets;

/// <summary>The types of a draft, numbered in the order of first mention. They are not declared, so a mistyped one can only get a warning.</summary>
internal sealed class TypeTable(Problems problems)
{
    private readonly OrderedDictionary<string, long> firstMention = new(StringComparer.Ordinal);
    private readonly SortedSet<int> ofStudents = [];

    public IReadOnlyList<string> Names => firstMention.Keys;

    /// <summary>The index of a type that a school or a region names.</summary>
    public int Mention(string name, long place)
    {
        if (firstMention.TryAdd(name, place, out var type) && string.IsNullOrWhiteSpace(name))
            problems.Add(place, "a type has an empty name.");
        return type;
    }

    /// <summary>The index of a type that a student has.</summary>
    public int Give(string name, long place)
    {
        var type = Mention(name, place);
        ofStudents.Add(type);
        return type;
    }

    public void WarnOfUnused()
    {
        var used = ofStudents.Select(type => Names[type]);
        foreach (var (type, (name, place)) in firstMention.Index())
        {
            if (!ofStudents.Contains(type))
                problems.Warn(place, () => $"no student has the type {Words.Quote(name)}.{Advice(name, used)}");
        }
    }

    private static string Advice(string name, IEnumerable<string> used) =>
        Spelling.Hint(name, used) is { Length: > 0 } hint ? hint
        : used.Any() ? $" The students' types are {Words.List(used.Select(Words.Quote), most: 5)}."
        : "";
}
