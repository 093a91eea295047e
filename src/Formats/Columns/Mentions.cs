namespace Constrained.Formats;

/// <summary>What the first rows of other tables mention. It shows which of a table's columns they refer to.</summary>
internal sealed class Mentions(params Table?[] tables)
{
    private const int CellsOfRow = 200;

    private static readonly char[] Separators = [';', ',', '、', '；', '\n', '[', ']'];

    private HashSet<string> Keys =>
        field ??= [.. Filled.SelectMany(Cells).SelectMany(WithParts).Select(KnownNames.NumberKey)];

    private IEnumerable<Table> Filled => tables.OfType<Table>().Where(table => table.Head.Count > 1);

    public bool AreNone => Array.TrueForAll(tables, table => table is null);

    public bool Contain(string cell) => cell.Length > 0 && Keys.Contains(KnownNames.NumberKey(cell));

    private static IEnumerable<string> WithParts(string cell) =>
        cell.Split(Separators) is [_, _, ..] parts ? parts.Prepend(cell) : [cell];

    // Ranks and scores are numbers, which could pass for ids.
    private static IEnumerable<string> Cells(Table table)
    {
        var ofNumbers = table
            .Head.Take(3)
            .SelectMany(row => row.Cells.Take(CellsOfRow).Index())
            .Where(cell =>
                Headers.Read(cell.Item).Role is Role.Rank or Role.Score or Role.MasterRank or Role.MasterScore
            )
            .Select(cell => cell.Index)
            .ToHashSet();
        return table.Head.SelectMany(row =>
            row.Cells.Take(CellsOfRow).Where((_, column) => !ofNumbers.Contains(column))
        );
    }
}
