namespace Constrained.Formats;

/// <summary>Names from best to worst: under numbered headers, or in one cell or many.</summary>
internal sealed class ChoiceColumns : ListColumns
{
    private readonly ChoiceLayout layout;
    private readonly int last,
        end;

    public ChoiceColumns(HeadedTable table, KnownNames items, string label, ChoiceLayout layout)
        : base(table, items)
    {
        this.layout = layout;
        foreach (var column in layout.Columns)
            table.Take(label, column);
        last = layout.Columns.Max();
        // Without a header, nothing shows where numbered choices end.
        end = table.Header.Number == 0 && !layout.Splits && table.IsMapped(Role.Choice) ? last : table.RunOn(last);
        if (layout.Caution is { } caution)
            table.Warn(HeadedTable.Absent, caution);
    }

    public override bool CountsFromOne => true;

    /// <summary>The number that a further choice would have.</summary>
    public int Next => layout.Columns.Max(column => Table.Headings[column].Number) + 1;

    /// <summary>Whether the headers number the choices, so that naming one more adds to them.</summary>
    public bool IsNumbered => layout.Columns.All(column => Table.Headings[column].Role == Role.Choice);

    public int? OnlyColumn => layout.Places is [[var only]] ? only : null;

    public override void Read(Row row, List<Entry> entries)
    {
        var position = 0;
        foreach (var sections in layout.Places)
            Add(row, Answered(row, sections), ref position, entries);
        for (var column = last + 1; column < Math.Min(end, row.Cells.Length); column++)
            Add(row, column, ref position, entries);
    }

    // A form with branching sections repeats its questions, and each student answers them in one section.
    private int Answered(Row row, int[] sections)
    {
        var answered = sections[0];
        foreach (var column in sections.AsSpan(1))
        {
            if (CellText.IsNothing(row[answered]))
                answered = column;
            else if (!CellText.IsNothing(row[column]) && !NameTheSame(row[column], row[answered]))
                ReportBoth(row, answered, column);
        }
        return answered;
    }

    private bool NameTheSame(string first, string second) =>
        first == second || (Items.Find(first) is >= 0 and var item && item == Items.Find(second));

    private void ReportBoth(Row row, int first, int second) =>
        Table.Problems.Add(Table.Place(row, second), () =>
            $"the columns {Table.Title(first)} and {Table.Title(second)} ask for the same choice, and this row answers both. "
            + $"Clear one cell, or set a column aside with {Table.Option(Role.Ignore, first)} or {Table.Option(Role.Ignore, second)}."
        );

    private void Add(Row row, int column, ref int position, List<Entry> entries)
    {
        var place = Table.Place(row, column);
        if (!layout.Splits)
        {
            Add(row[column], place, ++position, entries);
            return;
        }
        foreach (var name in Items.Split(row[column]))
            Add(name, place, ++position, entries);
    }

    private void Add(string name, long place, int position, List<Entry> entries)
    {
        if (Resolve(name, place) is >= 0 and var item)
            entries.Add(new(item, position, place));
    }
}
