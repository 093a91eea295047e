using System.Buffers;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A table with its header row found. It remembers which columns are taken, to say afterwards how it was read.</summary>
internal sealed partial class HeadedTable
{
    public const int Absent = -1;

    private const int LongestHeaderInAdvice = 60;

    private static readonly SearchValues<char> SpecialInShells = SearchValues.Create("\"$`\\!%\r\n\t");

    private readonly Table table;
    private readonly TableKind kind;
    private readonly int lastHeaderRow;
    private readonly SortedDictionary<int, string> taken = [];
    private readonly HashSet<int> kept = [];
    private (int First, int End) runOn;

    /// <param name="table">The cells.</param>
    /// <param name="kind">Which table it is.</param>
    /// <param name="reading">The reading that it is part of.</param>
    /// <param name="header">Row 0 if it has none.</param>
    /// <param name="codes">A second header, which counts where the first says nothing.</param>
    /// <param name="lastHeaderRow">The row after which the data begins, if that is not the header.</param>
    public HeadedTable(
        Table table,
        TableKind kind,
        Reading reading,
        Row header,
        Row? codes = null,
        int? lastHeaderRow = null
    )
    {
        this.table = table;
        this.kind = kind;
        this.lastHeaderRow = lastHeaderRow ?? header.Number;
        Reading = reading;
        Header = header;
        Codes = codes ?? header;
        Whole = reading.Register(table.Name);
        Headings = [.. header.Cells.Select((_, column) => HeadingOf(column))];
        foreach (var mapping in reading.Options.Columns)
        {
            foreach (var column in mapping.ColumnsIn(kind, header, Codes))
            {
                Headings[column] = mapping.Heading;
                Mappings.Add(mapping);
            }
        }
    }

    public Reading Reading { get; }

    public Problems Problems => Reading.Problems;

    public string Name => table.Name;

    public Row Header { get; }

    /// <summary>The questions' codes where an export has them, and otherwise the header.</summary>
    public Row Codes { get; }

    public Heading[] Headings { get; }

    /// <summary>The --column options that name a column here.</summary>
    public HashSet<ColumnMapping> Mappings { get; } = [];

    /// <summary>The place of the table itself.</summary>
    public long Whole { get; }

    /// <summary>The columns not yet taken.</summary>
    public IEnumerable<int> Free =>
        Enumerable
            .Range(0, Headings.Length)
            .Where(column => !taken.ContainsKey(column) && !RunsOn(column) && Headings[column].Role != Role.Ignore);

    public IEnumerable<int> Taken => taken.Keys;

    /// <summary>The leftmost column taken, or the width of the table.</summary>
    public int FirstTaken => taken.Keys.DefaultIfEmpty(Headings.Length).First();

    private Dictionary<string, int> HeaderCounts => field ??= Header.Cells.CountBy(CellText.Key).ToDictionary();

    public long Place(Row row, int column = Absent) => Reading.Place(Whole, row.Number, column);

    public NumberReader Numbers() => new(table.Separator, Reading.Options.Decimal, Problems);

    public bool Has(params Role[] roles) => Free.Any(column => roles.Contains(Headings[column].Role));

    /// <summary>Whether the user has given some column one of these roles.</summary>
    public bool IsMapped(params Role[] roles) =>
        Array.Exists(Headings, heading => heading.IsMapped && roles.Contains(heading.Role));

    /// <summary>The free columns in these roles: those that the user named, or else all.</summary>
    public List<int> In(params Role[] roles)
    {
        var columns = Free.Where(column => roles.Contains(Headings[column].Role)).ToList();
        return columns.Exists(column => Headings[column].IsMapped)
            ? columns.FindAll(column => Headings[column].IsMapped)
            : columns;
    }

    /// <summary>Of these columns, those whose role comes first in <paramref name="roles"/> and whose header is surest.</summary>
    public List<int> Best(IEnumerable<int> columns, params Role[] roles) =>
        columns
            .GroupBy(column => (Array.IndexOf(roles, Headings[column].Role), Headings[column].Doubt))
            .MinBy(same => same.Key)
            ?.ToList()
        ?? [];

    /// <summary>Takes the best column in these roles, of which the first is how the user would name it.</summary>
    public int Take(string label, params Role[] roles) => TakeOne(label, Best(In(roles), roles), roles[0]);

    /// <summary>Takes the best column in these roles of those that hold <paramref name="names"/>, if any does.</summary>
    public int TakeHolding(KnownNames names, params Role[] roles)
    {
        var holding = In(roles).FindAll(column => Mostly(column, cell => names.Find(cell) != KnownNames.Unknown));
        var best = Best(holding, roles);
        // Columns that give the same names in other words, such as an id and an e-mail address, do not differ.
        if (best.Count > 1 && Sample.TrueForAll(row => best.DistinctBy(column => names.Find(row[column])).Count() == 1))
            best = [best[0]];
        return TakeOne(names.Kind, best, roles[0]);
    }

    /// <summary>Takes the first of these columns if they all hold the same, and otherwise refuses.</summary>
    public int TakeOne(string label, List<int> columns, Role role)
    {
        Keep(columns);
        if (columns.Count > 1 && Body().Any(row => columns.Exists(column => !Agree(row, column, columns[0]))))
            throw Ambiguity(label, columns, _ => role);
        columns.ForEach(column => Take(label, column));
        return columns.DefaultIfEmpty(Absent).First();
    }

    public int Take(string label, int column)
    {
        taken[column] = label;
        return column;
    }

    /// <summary>Takes the column of the rows' names: one with such a header, or the only unknown one before the first taken.</summary>
    public int TakeNames(string label, params Role[] roles)
    {
        if (Take(label, roles) is not Absent and var known)
            return known;
        return
            Free.Where(column => column < FirstTaken && Headings[column].IsOpen && !IsBlank(column)).ToList()
                is [var only]
            ? Take(label, only)
            : throw Unnamed(label, roles[0]);
    }

    /// <summary>Has these columns read although they are not taken, so that an error in them is harmless.</summary>
    public void Keep(IEnumerable<int> columns) => kept.UnionWith(columns);

    /// <summary>Lets the list that ends in this column run on under empty headers, and returns where it must stop.</summary>
    public int RunOn(int last)
    {
        var end = Enumerable
            .Range(0, Headings.Length)
            .FirstOrDefault(
                column => column > last && (Header[column].Length > 0 || Headings[column].IsMapped),
                int.MaxValue
            );
        runOn = (last + 1, end);
        return end;
    }

    /// <summary>The column as messages name it.</summary>
    public string Title(int column) =>
        Header[column].Length == 0 ? $"column {Table.Letter(column)}"
        : IsRepeated(column) ? $"{Words.Quote(Header[column])} (column {Table.Letter(column)})"
        : Words.Quote(Header[column]);

    /// <summary>The option that gives this role to this column and to no other, ready to be typed in any shell.</summary>
    public string Option(Role role, int column, int number = 0)
    {
        var header = Header[column];
        var isPlain =
            header is { Length: > 0 and <= LongestHeaderInAdvice } and not (['#', ..] or [.., '*'])
            && !header.AsSpan().ContainsAny(SpecialInShells)
            && !IsRepeated(column);
        return Option(
            role == Role.Choice ? $"choice{number}" : Vocabulary.Name(role),
            isPlain ? header : $"#{column + 1}"
        );
    }

    public string Option(string role, string header) => $"--column \"{Vocabulary.Name(kind)}.{role}={header}\"";

    /// <summary>The refusal of several columns that could fill one role and would give different markets.</summary>
    public InputException Ambiguity(string label, IReadOnlyList<int> columns, Func<int, Role> roleOf)
    {
        var options = columns.Select(column => Option(roleOf(column), column));
        var advice = columns.Any(column => Headings[column].IsMapped)
            ? "Name only one of them with --column."
            : $"Choose with {Words.List(options.Take(5), "or")}.";
        return Refusal(
            Absent,
            $"the columns {Words.List(columns.Select(Title), most: 5)} could each be the {label}, and they differ. {advice}"
        );
    }

    public InputException Unnamed(string label, Role role) =>
        Refusal(
            Absent,
            $"it is not clear which column names the {label}. Head it \"{label}\", or choose with {Option(Vocabulary.Name(role), "HEADER")}."
        );

    /// <summary>A refusal at a column's header.</summary>
    public InputException Refusal(int column, string cause) => Reading.Refusal(Place(Header, column), cause);

    /// <summary>A warning at a column's header.</summary>
    public void Warn(int column, string cause) => Reading.WarnAlways(Place(Header, column), cause);

    /// <summary>Says how the table is read, and warns of the unused columns that <paramref name="concern"/> has a sentence for.</summary>
    public void Describe(string shape, Func<int, string?>? concern = null)
    {
        var used = taken
            .GroupBy(column => column.Value, column => column.Key)
            .Select(group =>
                $"{group.Key} = {Title(group.First())}{(group.Count() > 1 ? $" to {Title(group.Last())}" : "")}"
            );
        var unused = Enumerable
            .Range(0, Headings.Length)
            .Where(column => !taken.ContainsKey(column) && Header[column].Length > 0)
            .ToList();
        var rest = unused.Count > 0 ? $"; not used: {Words.List(unused.Select(Title), most: 8)}" : "";
        var under = Header.Number switch
        {
            0 => ", with no header",
            1 => "",
            _ => $", under row {Header.Number}",
        };
        Reading.Options.Note?.Invoke($"{Name}: {table.Form}; {shape}{under}; {string.Join(", ", used)}{rest}.");
        foreach (var column in Free)
        {
            if ((CellText.IsError(Header[column]) ? "Its header is an error." : concern?.Invoke(column)) is { } cause)
                Reading.Warn(Place(Header, column), () => $"the column {Title(column)} is not used. {cause}");
        }
    }

    private static bool Agree(Row row, int first, int second) =>
        KnownNames.NumberKey(row.Value(first)) == KnownNames.NumberKey(row.Value(second));

    private Heading HeadingOf(int column) =>
        Headers.Read(Header[column]) is var heading && heading.Role == Role.None && Codes[column] != Header[column]
            ? Headers.Read(Codes[column])
            : heading;

    private bool RunsOn(int column) => column >= runOn.First && column < runOn.End;

    private bool IsRepeated(int column) => HeaderCounts[CellText.Key(Header[column])] > 1;
}
