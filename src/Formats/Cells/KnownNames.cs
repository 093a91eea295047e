using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The names that one table defines, as other tables spell them. The exact name counts first, then one that differs in
/// case, width or spaces, then the same number. A spelling that fits two names equally well fits neither.
/// </summary>
internal sealed partial class KnownNames(string kind)
{
    public const int Unknown = -1,
        Ambiguous = -2;

    private static readonly char[][] ListSeparators =
    [
        [';', '；', '\n', '|'],
        [',', '、', '，', '>'],
        [' ', '　'],
    ];

    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal),
        aliases = new(StringComparer.Ordinal);
    private Dictionary<string, int>? byText,
        byNumber;

    public KnownNames(string kind, IEnumerable<string> names)
        : this(kind)
    {
        foreach (var name in names)
            Define(name);
    }

    public string Kind => kind;

    public List<string> Names { get; } = [];

    public int Count => Names.Count;

    /// <summary>The index of exactly this name, which is added if it is new.</summary>
    public int Define(string name)
    {
        if (!exact.TryAdd(name, Count))
            return exact[name];
        Names.Add(name);
        (byText, byNumber) = (null, null);
        return Count - 1;
    }

    /// <summary>A second name, such as a code beside a title. It counts only where no name fits.</summary>
    public void AddAlias(string alias, int index) => Put(aliases, NumberKey(alias), index);

    /// <summary>The index, <see cref="Unknown"/> or <see cref="Ambiguous"/>.</summary>
    public int Find(string cell)
    {
        var name = CellText.Name(cell);
        return
            exact.TryGetValue(name, out var index)
            || (byText ??= Index(CellText.Key)).TryGetValue(CellText.Key(name), out index)
            || (byNumber ??= Index(NumberKey)).TryGetValue(NumberKey(name), out index)
            || aliases.TryGetValue(NumberKey(name), out index)
            ? index
            : Unknown;
    }

    /// <summary>As <see cref="Find"/>, but reports a name that is not found.</summary>
    public int Resolve(string cell, long place, Problems problems)
    {
        var index = Find(cell);
        if (index < 0)
            problems.Add(place, () => WhyNot(cell));
        return index;
    }

    /// <summary>The sentence for a name that is not found.</summary>
    public string WhyNot(string cell)
    {
        if (Find(cell) == Ambiguous)
        {
            var fitting = Names.Where((name, _) => NumberKey(name) == NumberKey(cell)).Select(Words.Quote).ToList();
            return $"{Words.Quote(cell)} could be {(fitting.Count > 1 ? $"the {kind} {Words.List(fitting, "or", 5)}" : $"several {kind}s")}. Write the name exactly.";
        }
        var (number, fromZero) = (NumberKey(cell), Find("0") >= 0);
        var offByOne = Find("1") >= 0 && number == (fromZero ? $"{Count}" : "0");
        var hint = offByOne
            ? $" The {kind}s are numbered from {(fromZero ? 0 : 1)}; does this table count from {(fromZero ? 1 : 0)}?"
            : Spelling.Hint(cell, Names);
        return $"there is no {kind} named {Words.Quote(cell)}.{hint}";
    }

    /// <summary>The names in a cell that may hold several. A name with a separator in it is not split.</summary>
    public IEnumerable<string> Split(string cell) => Split(cell, 0);

    /// <summary>Pairs of names that would be taken for one another in any other table.</summary>
    public IEnumerable<(int First, int Second)> Lookalikes()
    {
        var first = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (var index = 0; index < Count; index++)
        {
            if (NumberKey(Names[index]) is var key && !first.TryAdd(key, index))
                yield return (first[key], index);
        }
    }

    // 007, 7 and 7.0 are one number.
    private static string NumberKey(string name) =>
        CellText.Key(name) is var key
        && key is [>= '0' and <= '9', ..]
        && WholeNumber().Match(key) is { Success: true } match
            ? match.Groups[1].Value
            : key;

    private static void Put(Dictionary<string, int> map, string key, int index) =>
        map[key] = map.GetValueOrDefault(key, index) == index ? index : Ambiguous;

    [GeneratedRegex("^0*([1-9][0-9]*|0)(?:[.]0+|,00?)?$")]
    private static partial Regex WholeNumber();

    private IEnumerable<string> Split(string cell, int level)
    {
        if (cell.Length == 0)
            return [];
        // In a list, 1,0 is two names and not the number 1.
        if (
            level == ListSeparators.Length
            || (Find(cell) != Unknown && (exact.ContainsKey(cell) || !cell.EndsWith(",0", StringComparison.Ordinal)))
        )
        {
            return [cell];
        }

        var parts = cell.Split(
            ListSeparators[level],
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        var isOneName =
            level == ListSeparators.Length - 1
            && !parts.All(part => Find(part) != Unknown || part.All(char.IsAsciiDigit));
        return isOneName ? [cell] : parts.SelectMany(part => Split(part, level + 1));
    }

    private Dictionary<string, int> Index(Func<string, string> key)
    {
        var map = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (var index = 0; index < Count; index++)
            Put(map, key(Names[index]), index);
        return map;
    }
}
