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

    private const int CommaLevel = 1,
        MostPartsOfName = 4;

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
        byText = null;
        byNumber = null;
        return Count - 1;
    }

    /// <summary>The same names and aliases, to which others can be added for one table alone.</summary>
    public KnownNames Copy()
    {
        var copy = new KnownNames(kind, Names);
        foreach (var (alias, index) in aliases)
            copy.aliases[alias] = index;
        return copy;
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
        var number = NumberKey(cell);
        var fromZero = Find("0") >= 0;
        var offByOne = Find("1") >= 0 && number == (fromZero ? $"{Count}" : "0");
        var hint =
            offByOne
                ? $" The {kind}s are numbered from {(fromZero ? 0 : 1)}; does this table count from {(fromZero ? 1 : 0)}?"
            : Names.Find(name => NumberIn(name) == number) is { } numbered ? $" Did you mean {Words.Quote(numbered)}?"
            : Spelling.Hint(cell, Names);
        return $"there is no {kind} named {Words.Quote(cell)}.{hint}";
    }

    /// <summary>The names in a cell that may hold several. A name with a separator in it is not split.</summary>
    public IEnumerable<string> Split(string cell) => Split(cell, 0);

    /// <summary>How many names the cell lists, or 0 if most of it is something else.</summary>
    public int CountIn(string cell)
    {
        var parts = Split(cell).ToList();
        var known = parts.Count(part => Find(part) != Unknown);
        return known * 2 >= parts.Count ? known : 0;
    }

    /// <summary>Whether the cell is no name, but is a letter or two away from one.</summary>
    public bool IsSlip(string cell)
    {
        const int ShortestSlip = 4,
            MostSlips = 2,
            MostCompared = 1000;
        if (cell.Length < ShortestSlip || Spelling.Nearest(cell, Names.Take(MostCompared)) is not { } near)
            return false;
        return Math.Abs(near.Length - cell.Length) <= MostSlips && cell.Except(near).Count() < MostSlips;
    }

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

    /// <summary>The number at the end of a name such as "Topic 7", or null.</summary>
    public static string? NumberIn(string name) =>
        EndingNumber().Match(Widths.Narrow(name)) is { Success: true } match ? NumberKey(match.Value) : null;

    /// <summary>Equal for the spellings of one name. 007, 7 and 7.0 are one number.</summary>
    public static string NumberKey(string name)
    {
        var key = CellText.Key(name);
        var hasSpareZeros =
            key is ['0', _, ..] or [>= '1' and <= '9', .., '0']
            && (key[0] == '0' || key.AsSpan().ContainsAny('.', ','));
        return hasSpareZeros && WholeNumber().Match(key) is { Success: true } match ? match.Groups[1].Value : key;
    }

    private static void Put(Dictionary<string, int> map, string key, int index) =>
        map[key] = map.GetValueOrDefault(key, index) == index ? index : Ambiguous;

    [GeneratedRegex("^0*([1-9][0-9]*|0)(?:[.]0+|,00?)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex("(?<=[^0-9])[0-9]+$")]
    private static partial Regex EndingNumber();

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
        if (parts.Length > 1 && level == CommaLevel)
            parts = Rejoined(parts);
        var isOneName =
            level == ListSeparators.Length - 1
            && !parts.All(part => Find(part) != Unknown || part.All(char.IsAsciiDigit));
        return isOneName ? [cell] : parts.SelectMany(part => Split(part, level + 1));
    }

    // A form joins its answers with commas, and a name such as "Vision, Graphics" may have some of its own.
    private string[] Rejoined(string[] parts)
    {
        var names = new List<string>();
        for (var first = 0; first < parts.Length; first++)
        {
            var most = Find(parts[first]) == Unknown ? Math.Min(MostPartsOfName, parts.Length - first) : 1;
            var length = Enumerable
                .Range(1, most)
                .LastOrDefault(count => Find(string.Join(", ", parts, first, count)) >= 0, 1);
            names.Add(string.Join(", ", parts, first, length));
            first += length - 1;
        }
        return [.. names];
    }

    private Dictionary<string, int> Index(Func<string, string> key)
    {
        var map = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (var index = 0; index < Count; index++)
            Put(map, key(Names[index]), index);
        return map;
    }
}
