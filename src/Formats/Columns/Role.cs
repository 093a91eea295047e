namespace Constrained.Formats;

/// <summary>What a header says of its column. Each table decides which roles it has a use for.</summary>
internal enum Role
{
    None,
    Student,
    School,
    Region,

    /// <summary>A course or a supervisor: a region beside a column of schools, and otherwise the school.</summary>
    Course,

    /// <summary>The name of whatever the rows are.</summary>
    Name,
    Capacity,
    Minimum,
    Target,

    /// <summary>In the schools table, the capacity of the region that the row names. Likewise <see cref="RegionMinimum"/>.</summary>
    RegionCapacity,
    RegionMinimum,

    /// <summary>Of a pair where a row is a pair, and otherwise on the master list. Likewise <see cref="Score"/>.</summary>
    Rank,
    Score,
    MasterRank,
    MasterScore,
    Timestamp,
    Choice,

    /// <summary>Numbered like a choice, but perhaps a name in a grid: "2" or "Project 2".</summary>
    Numbered,

    /// <summary>Several names in one cell, or in the cells from here on.</summary>
    List,
    Type,
    Fixed,
    MayClose,
    Eligible,
    Reserves,
    Ignore,
}

/// <param name="Role">What the column holds.</param>
/// <param name="Doubt">Less is surer: an id before a name, a known header before a phrase that contains one.</param>
/// <param name="Number">Which choice it is.</param>
internal readonly record struct Heading(Role Role, int Doubt = 0, int Number = 0)
{
    public const int Mapped = -1,
        InPhrase = 9;

    public bool IsCertain => Role is not (Role.None or Role.Numbered) && Doubt < InPhrase;

    /// <summary>Whether the user said so with --column.</summary>
    public bool IsMapped => Doubt == Mapped;

    /// <summary>Whether the header leaves the column free to be whatever its contents show.</summary>
    public bool IsOpen => Role == Role.None || (Role is Role.Type or Role.Eligible or Role.Reserves && !IsMapped);
}
