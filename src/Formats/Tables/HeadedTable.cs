using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A table with its header row found. It remembers which columns are taken, to say afterwards how it was read.</summary>
internal sealed class HeadedTable
{
    public const int Absent = -1;

    private readonly Table table;
    private readonly TableKind? kind;
    private readonly SortedDictionary<int, string> taken = [];
    private bool openEnded;

    public HeadedTable(Table table, TableKind? kind, Reading reading, Row header)
    {
        (this.table, this.kind, Reading, Header, Whole) = (table, kind, reading, header, reading.Register(table.Name));
        Headings = Array.ConvertAll(header.Cells, cell =>
            cell.Length == 0 ? default : MappingOf(cell)?.Heading ?? Headers.Read(cell)
        );
    }

    public Reading Reading { get; }

    public Problems Problems => Reading.Problems;

    public string Name => table.Name;

    public Row Header { get; }

    public Heading[] Headings { get; }

    /// <summary>The place of the table itself.</summary>
    public long Whole { get; }

    /// <summary>The first rows under the header.</summary>
    public IEnumerable<Row> Sample => table.Head.Where(row => row.Number > Header.Number);

    /// <summary>The columns not yet taken.</summary>
    public IEnumerable<int> Free =>
        Enumerable
            .Range(0, Headings.Length)
            .Where(column => !taken.ContainsKey(column) && Headings[column].Role != Role.Ignore);

    /// <summary>The table under the first row that <paramref name="fits"/>. Whatever stands above it is a title.</summary>
    public static HeadedTable Find(
        Table table,
        TableKind? kind,
        Reading reading,
        Func<HeadedTable, bool> fits,
        string needed
    )
    {
        // A title can be a known word too, so a row of one cell is the header only if the table has no wider row.
        var rows = table.Head.Where(row => row.Cells.Count(cell => cell.Length > 0) > 1).ToList();
        if (
            (rows.Count > 0 ? rows : table.Head)
                .Select(row => new HeadedTable(table, kind, reading, row))
                .FirstOrDefault(fits) is
            { } found
        )
        {
            reading.Mapped.UnionWith(found.Header.Cells.Select(found.MappingOf).OfType<ColumnMapping>());
            return found;
        }
        if (table.Head.Count == 0)
        {
            throw reading.Refusal(
                reading.Register(table.Name),
                $"this table is empty. It needs a header row with {needed}."
            );
        }

        var likely =
            rows.Count > 0 ? rows.MaxBy(row => row.Cells.Count(cell => Headers.Read(cell).IsCertain)) : table.Head[0];
        throw reading.Refusal(
            reading.Register(table.Name),
            $"no header row with {needed} was found. Read as {table.Form}, row {likely.Number} has {Words.List(likely.Cells.Where(cell => cell.Length > 0).Select(Words.Quote), most: 8)}. "
                + "Add or rename the headers, or say what a column holds with --column ROLE=HEADER."
        );
    }

    public long Place(Row row, int column = Absent) => Reading.Place(Whole, row.Number, column);

    public NumberReader Numbers() => new(table.Separator, Reading.Options.Decimal, Problems);

    public bool Has(params Role[] roles) => Free.Any(column => roles.Contains(Headings[column].Role));

    /// <summary>Takes the column that the user mapped to one of the roles, or else the best one of the first role that has any.</summary>
    public int Take(string label, params Role[] roles)
    {
        var best = Free.Where(column => roles.Contains(Headings[column].Role))
            .GroupBy(column =>
                (
                    Headings[column].Doubt != Heading.Mapped,
                    Array.IndexOf(roles, Headings[column].Role),
                    Headings[column].Doubt
                )
            )
            .MinBy(group => group.Key);
        return best?.ToList() switch
        {
            null => Absent,
            [var only] => Take(label, only),
            var several => throw Reading.Refusal(
                Place(Header),
                $"the columns {Words.List(several.Select(Title), most: 5)} could each be the {label}. "
                    + $"Rename one, or choose with --column \"{Vocabulary.Name(roles[0])}={Header[several[0]]}\"."
            ),
        };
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
        var first = taken.Keys.DefaultIfEmpty(Headings.Length).First();
        return
            Free.Where(column =>
                    column < first && Headings[column].Role == Role.None && Sample.Any(row => row[column].Length > 0)
                )
                .ToList()
                is [var only]
            ? Take(label, only)
            : throw Reading.Refusal(
                Place(Header),
                $"it is not clear which column names the {label}. Head it \"{label}\", or choose with --column {label}=HEADER."
            );
    }

    /// <summary>Lets the list that ends in this column run on under empty headers, and returns where it must stop.</summary>
    public int RunOn(int last)
    {
        var end = Array.FindIndex(Header.Cells, Math.Min(last + 1, Header.Cells.Length), cell => cell.Length > 0);
        openEnded = end < 0;
        return openEnded ? int.MaxValue : end;
    }

    /// <summary>The rows under the header, less those of sums and those that are empty in every column taken.</summary>
    public IEnumerable<Row> Rows(int nameColumn, bool report = true)
    {
        int[] columns = [.. taken.Keys];
        foreach (
            var row in table
                .Rows()
                .Where(row => row.Number > Header.Number && Array.Exists(columns, column => row[column].Length > 0))
        )
        {
            var fault =
                row[nameColumn].Length == 0
                    ? (nameColumn, $"the {taken[nameColumn]} is missing from this row.")
                    : Overflow(row);
            var label = row[nameColumn].Length > 0 ? row[nameColumn] : row[0];
            if (CellText.IsTotal(label))
            {
                if (report)
                {
                    Reading.Warn(Place(row), () =>
                        $"this row is passed over as a total. If it is a name, write '{label}' with the apostrophes."
                    );
                }
            }
            else if (fault is not var (column, cause))
            {
                yield return row;
            }
            else if (report)
            {
                Problems.Add(Place(row, column), cause);
            }
        }
    }

    /// <summary>Says how the table is read. An unused header close to one of <paramref name="wanted"/> gets a warning.</summary>
    public void Describe(string shape, params Role[] wanted)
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
        Reading.Options.Note?.Invoke(
            $"{Name}: {table.Form}; {shape}{(Header.Number > 1 ? $", under row {Header.Number}" : "")}; {string.Join(", ", used)}{rest}."
        );
        foreach (var column in unused.Where(column => Headings[column].Role == Role.None))
        {
            if (Headers.Nearest(Header[column], wanted) is { } near)
            {
                Reading.Warn(Place(Header, column), () =>
                    $"the column {Title(column)} is not used. Did you mean {Words.Quote(near)}?"
                );
            }
        }
    }

    private string Title(int column) =>
        Header[column].Length > 0 ? Words.Quote(Header[column]) : $"column {Table.Letter(column)}";

    private ColumnMapping? MappingOf(string cell) =>
        Reading.Options.Columns.LastOrDefault(mapping => mapping.Fits(kind, cell));

    // An unquoted separator inside a cell shifts every cell after it.
    private (int, string)? Overflow(Row row) =>
        !openEnded
        && table.Separator is not null
        && row.Cells.Length > Headings.Length
        && Array.FindIndex(row.Cells, Headings.Length, cell => cell.Length > 0) is >= 0 and var column
            ? (
                column,
                "this row has more cells than the header. Put a cell that holds the separator in quotation marks, or give the column a header."
            )
            : null;
}
