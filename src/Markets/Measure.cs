namespace Constrained.Markets;

/// <summary>A number that rates a matching; lower is better.</summary>
public enum Measure
{
    /// <summary>The students without a school.</summary>
    Unassigned,

    /// <summary>The sum of the students' ranks; an unassigned student counts as the number of schools plus one.</summary>
    RankSum,

    /// <summary>The largest rank, counted as for <see cref="RankSum"/>.</summary>
    WorstRank,

    /// <summary>The students with justified envy.</summary>
    EnviousStudents,

    /// <summary>The students who make the matching fail strong nonwastefulness.</summary>
    ClaimingStudents,
}
