namespace Constrained.Formats;

/// <summary>The columns of a table that is to be written, each with its header and how to fill it.</summary>
internal sealed class OutputColumns<T>
{
    private readonly List<(string Header, Func<T, object?> Cell)> columns = [];

    public OutputColumns<T> Add(string header, Func<T, object?> cell, bool isWanted = true)
    {
        if (isWanted)
            columns.Add((header, cell));
        return this;
    }

    /// <summary>A row an item.</summary>
    public OutputTable Table(string name, IEnumerable<T> items) => Table(name, items, [], _ => []);

    /// <summary>A row for each of an item's <paramref name="endings"/>, which fill the further headers, and at least one.</summary>
    public OutputTable Table(
        string name,
        IEnumerable<T> items,
        IEnumerable<string> further,
        Func<T, IEnumerable<object?[]>> endings
    )
    {
        object?[] Row(T item, object?[] ending) => [.. columns.Select(column => column.Cell(item)), .. ending];
        var rows = items.SelectMany(item => endings(item).DefaultIfEmpty([]), Row);
        return new(name, [.. columns.Select(column => column.Header), .. further], rows);
    }
}
