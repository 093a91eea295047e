namespace Constrained.Markets;

/// <summary>What a mechanism's outcome depends on, besides the students' lists, the quotas and which pairs are acceptable.</summary>
[Flags]
internal enum Reads
{
    None = 0,

    /// <summary>How each school orders the students who list it.</summary>
    Priorities = 1,

    /// <summary>The schools' whole lists, with the students who do not list them.</summary>
    WholePriorities = 2 | Priorities,
    MasterList = 4,
    SchoolOrder = 8,

    /// <summary>The students' types, and the reserves.</summary>
    Types = 16,
}
