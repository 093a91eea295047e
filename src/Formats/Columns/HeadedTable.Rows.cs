using Constrained.Markets;

namespace Constrained.Formats;

// The rows under the header, and what the first of them show of each column.
internal sealed partial class HeadedTable
{
    private const int ValuesJudged = 40;

    private readonly Dictionary<int, List<string>> values = [];

    /// <summary>The first rows under the header.</summary>
    public List<Row> Sample =>
        field ??= [
            .. table.Head.Where(row =>
                row.Number > lastHeaderRow && !table.IsComment(row) && !CellText.IsTotal(row[0])
            ),
        ];

    /// <summary>Why a row is nobody's answer, such as "as a preview.", or null if it is one.</summary>
    public Func<Row, string?>? NoAnswer { get; set; }

    /// <summary>Whether the column is empty in the sample.</summary>
    public bool IsBlank(int column) => !Sample.Exists(row => row[column].Length > 0);

    /// <summary>The first cells of the column that say something.</summary>
    public List<string> Values(int column)
    {
        if (!values.TryGetValue(column, out var found))
        {
            var cells = Sample
                .Select(row => row[column])
                .Where(cell => !CellText.IsNothing(cell) && !CellText.IsError(cell));
            values[column] = found = [.. cells.Take(ValuesJudged)];
        }
        return found;
    }

    /// <summary>Whether the column has values, of which at least half pass. A few slips must not change what it is.</summary>
    public bool Mostly(int column, Func<string, bool> test) =>
        Values(column) is { Count: > 0 } cells && cells.Count(test) * 2 >= cells.Count;

    public bool HoldsNumbers(int column) =>
        Mostly(column, NumberReader.IsNumber) || Sample.Exists(row => row.Value(column) != row[column]);

    /// <summary>Whether the column holds these names. Bare numbers do not show that, since any column may hold them.</summary>
    public bool Holds(int column, KnownNames names) =>
        Mostly(column, cell => names.CountIn(cell) > 0) && !Values(column).TrueForAll(NumberReader.IsNumber);

    /// <summary>Whether the column numbers the rows of the sample, perhaps with some deleted.</summary>
    public bool CountsRows(int column)
    {
        const int MostDeleted = 100;
        var last = -1;
        foreach (var cell in Sample.Select(row => row[column]).Where(cell => cell.Length > 0))
        {
            if (
                cell is ['0', _, ..]
                || !int.TryParse(cell, out var number)
                || number <= last
                || number > last + MostDeleted
            )
            {
                return false;
            }

            last = number;
        }
        return last >= 0;
    }

    /// <summary>All the rows under the header but comments and sums, for judging columns. Nothing is reported.</summary>
    public IEnumerable<Row> Body() => Under().Where(row => !table.IsComment(row) && !CellText.IsTotal(row[0]));

    public IEnumerable<Row> Rows(int nameColumn, bool report = true) => Rows([nameColumn], report);

    /// <summary>The rows to be read: those with something in a column taken, a name, and no fault.</summary>
    public IEnumerable<Row> Rows(int[] nameColumns, bool report = true)
    {
        int[] columns = [.. taken.Keys];
        var hasErrors = false;
        foreach (var row in Under())
        {
            if (!Array.Exists(columns, column => row[column].Length > 0) || IsPassedOver(row, nameColumns, report))
                continue;
            var error = ErrorIn(row);
            hasErrors |= error is not null;
            if ((error ?? Nameless(row, nameColumns) ?? Overflow(row)) is not var (column, cause))
                yield return row;
            else if (report)
                Problems.Add(Place(row, column), cause);
        }
        // Whatever refers to the rows left out would now seem wrong too.
        if (hasErrors && report)
            Problems.ThrowIfAny();
    }

    /// <summary>A cell of a column that was taken after the rows were read. An error in it is refused.</summary>
    public string Checked(Row row, int column) =>
        CellText.IsError(row[column]) ? throw Reading.Refusal(Place(row, column), ErrorAt(row, column)) : row[column];

    private static string ErrorAt(Row row, int column) =>
        $"cell {Table.Letter(column)}{row.Number} "
        + (
            row[column] == CellText.UnsavedFormula
                ? "is a formula that was saved without its value. Open the workbook in a spreadsheet program, recalculate it and save it again."
                : $"holds the error {row[column]}. Correct it, or write '{row[column]}' with the apostrophes if it is a name."
        );

    // A column is left out only if nothing could want it later: it has no role, and the sample has shown what it holds.
    private IEnumerable<Row> Under()
    {
        var unneeded = Enumerable
            .Range(1, Math.Max(Headings.Length - 1, 0))
            .Where(column => Headings[column].Role is Role.None or Role.Ignore && Header[column].Length > 0)
            .Where(column => !taken.ContainsKey(column) && !kept.Contains(column) && !IsBlank(column));
        return table.Rows(unneeded.ToHashSet()).Where(row => row.Number > lastHeaderRow);
    }

    private bool IsPassedOver(Row row, int[] nameColumns, bool report)
    {
        var isComment = table.IsComment(row);
        var label = isComment || row[nameColumns[0]].Length == 0 ? row[0] : row[nameColumns[0]];
        var cause =
            isComment || CellText.IsTotal(label)
                ? $"as a {(isComment ? "comment" : "total")}. If it is a name, write '{label}' with the apostrophes."
                : NoAnswer?.Invoke(row);
        if (cause is not null && report && (!isComment || row.Filled > 1))
            Reading.Warn(Place(row), () => $"this row is passed over {cause}");
        return cause is not null;
    }

    private (int, string)? ErrorIn(Row row)
    {
        for (var column = 0; column < row.Cells.Length; column++)
        {
            if (CellText.IsError(row.Cells[column]) && (taken.ContainsKey(column) || RunsOn(column)))
                return (column, ErrorAt(row, column));
        }
        return null;
    }

    private (int, string)? Nameless(Row row, int[] nameColumns)
    {
        foreach (var column in nameColumns)
        {
            if (row[column].Length > 0)
                return null;
        }
        return (nameColumns[0], $"the {taken[nameColumns[0]]} is missing from this row.");
    }

    // An unquoted separator inside a cell shifts every cell after it.
    private (int, string)? Overflow(Row row)
    {
        if (
            runOn.End == int.MaxValue
            || table.Separator is null
            || Header.Number == 0
            || row.Cells.Length <= Headings.Length
        )
        {
            return null;
        }

        const string Cause =
            "this row has more cells than the header. Put a cell that holds the separator in quotation marks, or give the column a header.";
        return Array.FindIndex(row.Cells, Headings.Length, cell => cell.Length > 0) is >= 0 and var column
            ? (column, Cause)
            : null;
    }
}
