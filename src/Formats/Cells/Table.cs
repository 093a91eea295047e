namespace Constrained.Formats;

/// <summary>A row with its number as a spreadsheet shows it. The cells are trimmed.</summary>
internal readonly record struct Row(int Number, string[] Cells)
{
    /// <summary>Empty for a column that the row, or the table, does not have.</summary>
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";
}

/// <summary>The cells of a text file or of a sheet, before any meaning is given to them.</summary>
internal abstract class Table(string name, string form)
{
    private const int HeadRows = 100;

    /// <summary>As errors name it.</summary>
    public string Name => name;

    /// <summary>How it is stored, such as "Shift-JIS, commas".</summary>
    public string Form => form;

    /// <summary>Null for a sheet.</summary>
    public virtual char? Separator => null;

    /// <summary>The first rows, among which the header is sought.</summary>
    public IReadOnlyList<Row> Head => field ??= [.. Rows().Take(HeadRows)];

    /// <summary>"A" for column 0, "AA" for column 26.</summary>
    public static string Letter(int column) =>
        (column < 26 ? "" : Letter((column / 26) - 1)) + (char)('A' + (column % 26));

    /// <summary>The rows that are not empty, read afresh each time so that a large file is never held whole.</summary>
    public abstract IEnumerable<Row> Rows();
}
