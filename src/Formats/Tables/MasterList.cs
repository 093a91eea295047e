using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The master list, from a column of ranks or scores in the students table or in a table of its own.</summary>
internal sealed class MasterList(HeadedTable table, OrderColumn order)
{
    private readonly NumberReader numbers = table.Numbers();
    private readonly string what = $"{table.Title(order.Column)}, which gives the master list,";

    // A student whose cell is empty has an infinite key.
    private readonly List<Entry> entries = [];

    /// <summary>A student may have several rows, as long as they do not give different values.</summary>
    public void Add(int student, Row row)
    {
        var (cell, place) = (row.Value(order.Column), table.Place(row, order.Column));
        var value = CellText.IsNothing(cell) ? null : numbers.Read(cell, place, what);
        var entry = new Entry(student, (order.IsScore ? -value : value) ?? double.PositiveInfinity, place);
        while (entries.Count <= student)
            entries.Add(new(KnownNames.Unknown, double.PositiveInfinity, 0));
        if (double.IsInfinity(entries[student].Key))
            entries[student] = entry;
        else if (value is not null && entry.Key != entries[student].Key)
            ReportConflict(place, entries[student]);
    }

    public void Write(KnownNames students, MarketDraft draft)
    {
        numbers.Finish();
        entries.RemoveAll(entry => entry.Item == KnownNames.Unknown);
        var title = table.Title(order.Column);
        var empty = entries
            .Where(entry => double.IsInfinity(entry.Key))
            .Select(entry => Words.Quote(students.Names[entry.Item]))
            .ToList();
        if (empty.Count > 0 && empty.Count == entries.Count)
        {
            table.Reading.Warn(table.Name, $"the column {title} is empty, so there is no master list.");
            return;
        }
        if (empty.Count > 0)
        {
            table.Reading.Warn(
                table.Name,
                $"{title} is empty for {Words.List(empty, most: 5)}, who come last on the master list."
            );
        }

        new ListWriter(draft.MasterList, students, "the master list", table.Reading).Write(table.Name, entries);
        draft.EndMasterList(table.Whole);
    }

    private void ReportConflict(long place, Entry earlier) =>
        table.Problems.Add(place, () =>
            $"row {Reading.RowOf(earlier.Place)} gives this student another {table.Title(order.Column)}. "
            + $"If the column is not the master list, set it aside with {table.Option(Role.Ignore, order.Column)}."
        );
}
