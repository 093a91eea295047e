using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A cell that is not empty. Its <paramref name="Value"/> is null unless a number format changes how it is shown.</summary>
internal readonly record struct SheetCell(int Column, string Shown, string? Value = null);

/// <summary>A cell merged down over several rows, which are numbered from 1.</summary>
internal readonly record struct MergedCell(int Column, int FirstRow, int LastRow);

/// <summary>A sheet, read as a stream. The needed columns are kept, since unpacking them again would cost more.</summary>
internal abstract class Sheet(string path, string title) : Table($"{path}, sheet {Words.Quote(title)}", "workbook")
{
    // A row takes a slot for every column up to its last cell, so a few bytes could otherwise ask for gigabytes.
    private const int MostSlots = 100_000_000;

    private static readonly HashSet<int> NoColumns = [];

    private List<Row>? kept;
    private IReadOnlySet<int> leftOut = NoColumns;

    public string Title => title;

    public override bool IsEmpty => Workbook.Guarded(Name, () => !Cells(NoColumns).Any());

    private ILookup<int, MergedCell> MergedByFirstRow =>
        field ??= Workbook.Guarded(Name, () => Merged().ToLookup(merged => merged.FirstRow));

    public override IEnumerable<Row> Rows(IReadOnlySet<int> unneeded)
    {
        if (kept is null || !leftOut.IsSubsetOf(unneeded))
        {
            kept = [.. Stream(unneeded)];
            leftOut = unneeded;
        }
        return kept;
    }

    protected override IEnumerable<Row> Stream() => Stream(NoColumns);

    /// <summary>The rows that have cells, in order. The list is the caller's until the next row.</summary>
    protected abstract IEnumerable<(int Number, List<SheetCell> Cells)> Cells(IReadOnlySet<int> unneeded);

    protected abstract IEnumerable<MergedCell> Merged();

    private static Row RowOf(int number, List<SheetCell> cells)
    {
        var shown = new string[cells.Max(cell => cell.Column) + 1];
        Array.Fill(shown, "");
        string?[]? values = null;
        foreach (var cell in cells)
        {
            shown[cell.Column] = cell.Shown;
            if (cell.Value is not null)
                (values ??= new string?[shown.Length])[cell.Column] = cell.Value;
        }
        return new(number, shown, values);
    }

    private IEnumerable<Row> Stream(IReadOnlySet<int> unneeded)
    {
        var spreading = new Dictionary<int, (SheetCell Cell, int LastRow)>();
        var slots = 0L;
        using var rows = Cells(unneeded).GetEnumerator();
        Func<bool> next = rows.MoveNext;
        while (Workbook.Guarded(Name, next))
        {
            var (number, cells) = rows.Current;
            Spread(number, cells, spreading);
            var row = RowOf(number, cells);
            slots += row.Cells.Length;
            if (slots > MostSlots)
            {
                throw new InputException(
                    $"{Name}: its rows span more than the limit of {Words.Number(MostSlots)} cells."
                );
            }

            yield return row;
        }
    }

    // A cell merged down over several rows, such as a course beside its laboratories, belongs to each of them.
    private void Spread(int number, List<SheetCell> cells, Dictionary<int, (SheetCell Cell, int LastRow)> spreading)
    {
        foreach (var (column, (cell, lastRow)) in spreading)
        {
            if (number <= lastRow)
                cells.Add(cell);
            else
                spreading.Remove(column);
        }
        foreach (var merged in MergedByFirstRow[number])
        {
            if (cells.FindIndex(cell => cell.Column == merged.Column) is >= 0 and var top)
                spreading[merged.Column] = (cells[top], merged.LastRow);
        }
    }
}
