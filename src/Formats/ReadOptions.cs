using System.Text;

namespace Constrained.Formats;

/// <summary>What the numbers in a grid of students and schools are.</summary>
public enum GridValues
{
    /// <summary>Lower is better.</summary>
    Ranks,

    /// <summary>Higher is better.</summary>
    Scores,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

internal enum TableKind
{
    Students,
    Schools,
    Priorities,
    Regions,
    MasterList,
    Ceilings,
    Ratio,

    /// <summary>Not a part of a market.</summary>
    Matching,
}

/// <summary>Settles what a file leaves open. Without these, a file that could be read in two ways is refused.</summary>
public sealed record ReadOptions
{
    /// <summary>The encoding of those text files that are not Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>What a grid holds.</summary>
    public GridValues? Grid { get; init; }

    /// <summary>Receives a sentence for each thing repaired or passed over, such as a repeated choice.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Receives a sentence on how each table was read.</summary>
    internal Action<string>? Note { get; init; }

    /// <summary>Receives the path of each file opened.</summary>
    internal Action<string>? Opened { get; init; }

    /// <summary>Receives the students' names, e-mail addresses and classes, if the tables have any.</summary>
    internal Action<StudentDetails>? Details { get; init; }

    /// <summary>Tables named one by one. They replace those of a folder or workbook.</summary>
    internal IReadOnlyDictionary<TableKind, string> Tables { get; init; } = new Dictionary<TableKind, string>();

    internal IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    internal GridValues? PrioritiesGrid { get; init; }

    internal char? Separator { get; init; }

    internal DecimalMark? Decimal { get; init; }

    internal DateOrder? Dates { get; init; }

    /// <summary>The seats of every alternative of a PrefLib file that comes without a schools table.</summary>
    internal int? Capacity { get; init; }
}
