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
