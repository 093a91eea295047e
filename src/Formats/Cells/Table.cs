namespace Constrained.Formats;

/// <summary>A row with its number as a spreadsheet shows it.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Cells">Trimmed, and as they are shown.</param>
/// <param name="Values">The number under each cell that a format shows differently, such as 8 under S008.</param>
internal readonly record struct Row(int Number, string[] Cells, string?[]? Values = null)
{
    /// <summary>Empty for a column that the row, or the table, does not have.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    /// <summary>How many cells are not empty.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The cell without its number format.</summary>
    public string Value(int column) =>
        Values is not null && (uint)column < (uint)Values.Length ? Values[column] ?? this[column] : this[column];
}

/// <summary>The cells of a text file or of a sheet, before any meaning is given to them.</summary>
internal abstract class Table(string name, string form)
{
    /// <summary>The header is sought among this many rows.</summary>
    public const int HeaderRows = 100;

    // The sample goes on past the header's rows only while it is cheap to hold.
    private const int SampleRows = 500,
        SampleCells = 100_000;

    /// <summary>As errors name it.</summary>
    public string Name => name;

    /// <summary>How it is stored, such as "Shift-JIS, commas".</summary>
    public string Form => form;

    /// <summary>Null for a sheet.</summary>
    public virtual char? Separator => null;

    public virtual bool IsEmpty => Head.Count == 0;

    /// <summary>The first rows, which show the header and what each column holds.</summary>
    public IReadOnlyList<Row> Head => field ??= ReadHead();

    /// <summary>"A" for column 0, "AA" for column 26.</summary>
    public static string Letter(int column) =>
        (column < 26 ? "" : Letter((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>The column of the capital letters at the start of <paramref name="reference"/>, or -1 without any.</summary>
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        const int MostLetters = 3;
        var number = 0;
        for (var at = 0; at < Math.Min(reference.Length, MostLetters) && char.IsAsciiLetterUpper(reference[at]); at++)
            number = (number * 26) + (reference[at] - 'A') + 1;
        return number - 1;
    }

    public bool IsComment(Row row) =>
        CellText.OpensComment(row[0], isAlone: Separator is not null && row.Cells.Length == 1);

    /// <summary>The rows that are not empty. The <paramref name="unneeded"/> columns may come back empty.</summary>
    public virtual IEnumerable<Row> Rows(IReadOnlySet<int> unneeded) => Stream();

    /// <summary>The rows that are not empty, read afresh so that a large file is never held whole.</summary>
    protected abstract IEnumerable<Row> Stream();

    private List<Row> ReadHead()
    {
        var head = new List<Row>();
        var cells = 0L;
        foreach (var row in Stream())
        {
            head.Add(row);
            cells += row.Cells.Length;
            if (head.Count == SampleRows || (head.Count >= HeaderRows && cells > SampleCells))
                break;
        }
        return head;
    }
}
