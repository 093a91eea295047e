namespace Constrained.Formats;

/// <summary>Two rows, by their indices among the <see cref="Respondents"/>.</summary>
internal readonly record struct RowPair(int First, int Second);

/// <summary>Who each row of the students' table says it is about, in every column that could tell.</summary>
internal sealed class Respondents
{
    private readonly List<int> numbers = [];

    // Null where the cell says nothing, or is an error.
    private readonly Dictionary<PersonColumn, List<string?>> cells;
    private readonly HashSet<PersonColumn> withErrors = [];
    private readonly Dictionary<PersonColumn, List<RowPair>> repeats = [];

    public Respondents(IEnumerable<Row> rows, List<PersonColumn> columns)
    {
        cells = columns.ToDictionary(column => column, _ => new List<string?>());
        var found = new string[columns.Count];
        foreach (var row in rows)
        {
            for (var index = 0; index < found.Length; index++)
                found[index] = columns[index].Of(row);
            if (Array.TrueForAll(found, cell => cell.Length == 0))
                continue;
            numbers.Add(row.Number);
            for (var index = 0; index < found.Length; index++)
                Add(columns[index], found[index]);
        }
    }

    public int Count => numbers.Count;

    /// <summary>As a spreadsheet shows it.</summary>
    public int Number(int row) => numbers[row];

    public string Cell(int row, PersonColumn column) => cells[column][row] ?? "";

    public IEnumerable<string> Cells(PersonColumn column) => cells[column].OfType<string>();

    /// <summary>A column of errors is not empty: it must be reported, not replaced by another.</summary>
    public bool IsEmpty(PersonColumn column) => !Cells(column).Any() && !withErrors.Contains(column);

    public bool IsComplete(PersonColumn column) => !cells[column].Contains(null);

    /// <summary>Whether the rows were read, and this column names someone in each.</summary>
    public bool AreKnown(PersonColumn column) => Count > 0 && IsComplete(column);

    public bool AreSame(PersonColumn first, PersonColumn second) => cells[first].SequenceEqual(cells[second]);

    /// <summary>Each row whose cell is an earlier row's in some spelling, with the first and the last of those.</summary>
    public List<RowPair> Repeats(PersonColumn column)
    {
        if (repeats.TryGetValue(column, out var pairs))
            return pairs;
        repeats[column] = pairs = [];
        var seen = new Dictionary<string, (int First, int Last)>(Count, StringComparer.Ordinal);
        foreach (var (row, cell) in cells[column].Index().Where(cell => cell.Item is not null))
        {
            var key = KnownNames.NumberKey(cell!);
            if (seen.TryAdd(key, (row, row)))
                continue;
            var (first, last) = seen[key];
            pairs.Add(new(first, row));
            if (last != first)
                pairs.Add(new(last, row));
            seen[key] = (first, row);
        }
        return pairs;
    }

    public bool AreSpeltAlike(RowPair rows, PersonColumn column) =>
        Cell(rows.First, column) == Cell(rows.Second, column);

    /// <summary>False also where either row leaves the column empty. Likewise <see cref="Differ"/>.</summary>
    public bool Agree(RowPair rows, PersonColumn column) => Compare(rows, column) == true;

    public bool Differ(RowPair rows, PersonColumn column) => Compare(rows, column) == false;

    /// <summary>Whether the rows' names could not be one person's.</summary>
    public bool AreUnlike(RowPair rows, PersonColumn column) =>
        Differ(rows, column) && !PersonNames.AreAlike(Cell(rows.First, column), Cell(rows.Second, column));

    private void Add(PersonColumn column, string cell)
    {
        var isError = CellText.IsError(cell);
        if (isError)
            withErrors.Add(column);
        cells[column].Add(isError || CellText.IsNothing(cell) ? null : cell);
    }

    private bool? Compare(RowPair rows, PersonColumn column) =>
        (cells[column][rows.First], cells[column][rows.Second]) is ({ } first, { } second)
            ? first == second || KnownNames.NumberKey(first) == KnownNames.NumberKey(second)
            : null;
}
