using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The columns from which a row gives a list, or a part of one.</summary>
internal abstract class ListColumns(HeadedTable table, KnownNames items)
{
    /// <summary>Whether the keys are places 1, 2, 3.</summary>
    public abstract bool CountsFromOne { get; }

    protected HeadedTable Table => table;

    protected KnownNames Items => items;

    /// <summary>Appends the row's entries.</summary>
    public abstract void Read(Row row, List<Entry> entries);

    /// <summary>Reports what only the whole table shows.</summary>
    public virtual void Finish() { }

    /// <summary>The item that the text names, or a negative number if it stands for nothing or has been reported.</summary>
    protected int Resolve(string text, long place) =>
        text.Length == 0 ? KnownNames.Unknown
        : items.Find(text) is >= 0 and var item ? item
        : CellText.IsPlaceholder(text) ? KnownNames.Unknown
        : items.Resolve(text, place, table.Problems);
}

/// <summary>Names from best to worst: under numbered headers, or under one header in one cell or many.</summary>
internal sealed class ChoiceColumns : ListColumns
{
    private readonly int[] columns;
    private readonly int end;
    private readonly bool splits;

    public ChoiceColumns(HeadedTable table, KnownNames items, string label, params Role[] listRoles)
        : base(table, items)
    {
        var role =
            table.Has(Role.Choice) ? Role.Choice
            : table.Has(Role.Numbered) ? Role.Numbered
            : listRoles.First(each => table.Has(each));
        splits = role is not (Role.Choice or Role.Numbered);
        var found = table.Free.Where(column => table.Headings[column].Role == role).ToList();
        columns = splits
            ? [.. found.Where(column => Headers.Key(table.Header[column]) == Headers.Key(table.Header[found[0]]))]
            : [.. found.GroupBy(column => table.Headings[column].Number).OrderBy(same => same.Key).Select(Only)];
        foreach (var column in columns)
            table.Take(label, column);
        end = table.RunOn(columns[^1]);
        var numbers = columns.Select(column => table.Headings[column].Number).ToList();
        if (
            !splits
            && Enumerable
                .Range(1, numbers.Count)
                .FirstOrDefault(number => number < numbers[^1] && numbers.BinarySearch(number) < 0)
                is > 0
                    and var missing
        )
        {
            table.Reading.Warn(table.Place(table.Header), () =>
                $"no column is headed as number {missing} of the {label}. If there is one, name it with --column choice{missing}=HEADER."
            );
        }
    }

    /// <summary>A table without a header, whose lists start in the second column.</summary>
    public ChoiceColumns(HeadedTable table, KnownNames items, string label)
        : base(table, items) => (columns, end) = ([table.Take(label, 1)], table.RunOn(1));

    public override bool CountsFromOne => true;

    public override void Read(Row row, List<Entry> entries)
    {
        var position = 0;
        foreach (var column in columns)
            Add(row, column, ref position, entries);
        for (var column = columns[^1] + 1; column < Math.Min(end, row.Cells.Length); column++)
            Add(row, column, ref position, entries);
    }

    private void Add(Row row, int column, ref int position, List<Entry> entries)
    {
        var place = Table.Place(row, column);
        if (!splits)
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

    private int Only(IEnumerable<int> same) =>
        same.GroupBy(column => Table.Headings[column].Doubt).MinBy(group => group.Key)!.ToList() is var best
        && best is [var only]
            ? only
            : throw Table.Reading.Refusal(
                Table.Place(Table.Header, best[1]),
                $"the columns {Words.List(best.Select(column => Words.Quote(Table.Header[column])), most: 5)} are headed as the same choice. "
                    + "Rename one, or set it aside with --column ignore=HEADER."
            );
}

/// <summary>One name a row, with its rank or score. Without either, the order of the rows counts.</summary>
internal sealed class PairColumns : ListColumns
{
    private readonly int name,
        rank,
        score;
    private readonly NumberReader numbers;

    public PairColumns(HeadedTable table, KnownNames items, Role[] nameRoles, params Role[] scoreRoles)
        : base(table, items)
    {
        name = table.Take(items.Kind, nameRoles);
        // Beside a column of names, "choice" or "preference" heads their numbers.
        rank = table.Has(scoreRoles) ? table.Take("rank", Role.Rank) : table.Take("rank", Role.Rank, Role.List);
        score = rank == HeadedTable.Absent ? table.Take("score", scoreRoles) : HeadedTable.Absent;
        numbers = table.Numbers();
        if (rank == HeadedTable.Absent && score == HeadedTable.Absent)
        {
            table.Reading.Warn(
                table.Name,
                "there is no rank or score column, so the order of the rows counts. If there is one, name it with --column rank=HEADER."
            );
        }
    }

    /// <summary>The columns of the name and of the rank, whose values one list does not repeat as a rule.</summary>
    public int[] Columns => [name, rank];

    public override bool CountsFromOne => rank != HeadedTable.Absent;

    public override void Read(Row row, List<Entry> entries)
    {
        var (place, column) = (Table.Place(row, name), Math.Max(rank, score));
        if (Resolve(row[name], place) is not (>= 0 and var item))
            return;
        var key =
            column == HeadedTable.Absent ? row.Number
            : column == score ? -numbers.Read(row[score], Table.Place(row, score), "the score")
            : Headers.Ordinal(row[rank]) is { } ordinal ? ordinal
            : numbers.Read(row[rank], Table.Place(row, rank), "the rank");
        if (key is not null)
            entries.Add(new(item, key.Value, place));
    }

    public override void Finish() => numbers.Finish();
}
