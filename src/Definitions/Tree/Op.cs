namespace Constrained.Definitions;

/// <summary>The operations of <see cref="Apply"/>. All but And and Or evaluate every argument, from the left.</summary>
internal enum Op
{
    Not,
    And,
    Or,

    /// <summary>A truth value as 0 or 1.</summary>
    Count,
    Add,
    Subtract,
    Multiply,

    /// <summary>Rounds down.</summary>
    Divide,
    Abs,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,

    /// <summary>Of two values of any one type.</summary>
    Equal,
    ListOf,
    TupleOf,

    /// <summary>Of a tuple, by a constant position from 0.</summary>
    Part,

    /// <summary>Of a list. A negative position counts from the end.</summary>
    Index,
    Length,
    Concat,

    /// <summary>The list itself, or an error unless it has the given constant length.</summary>
    Sized,

    /// <summary>Start, stop and step.</summary>
    Range,
    Combinations,
    Permutations,
    Students,
    Schools,
    Regions,
    Matchings,
    Market,

    /// <summary>m[s]</summary>
    SchoolOf,
    Move,
    Load,
    Capacity,
    Minimum,
    Target,
    MayClose,
    Members,
    TypeOf,
    Acceptable,
    Prefers,
    Outranks,
    Ahead,
    Rank,

    /// <summary>f(x)</summary>
    Outcome,
    Lies,
    Promotions,
}

/// <summary>What a <see cref="Loop"/> makes of its items.</summary>
internal enum Fold
{
    All,
    Any,
    Sum,
    Min,
    Max,
    List,
}
