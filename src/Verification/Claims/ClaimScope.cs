using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The quotas that a search varies, in a market of n students.</summary>
public enum ClaimConstraints
{
    /// <summary>Every capacity from 1 to n.</summary>
    Plain,

    /// <summary>Also every partition of the schools into regions, with caps from 1 to n.</summary>
    Regional,

    /// <summary>Also all school minimums with Σminimum ≤ n ≤ Σcapacity.</summary>
    Minimum,
}

/// <summary>The strict lists that students and schools may have, and may report when they lie.</summary>
public enum ClaimLists
{
    /// <summary>Every order of the whole other side.</summary>
    Complete,

    /// <summary>Also every shorter list, down to the empty one.</summary>
    Partial,
}

/// <summary>The markets in which a counterexample is sought.</summary>
/// <param name="Students">The most students.</param>
/// <param name="Schools">The most schools.</param>
/// <param name="Constraints">The quotas.</param>
/// <param name="Lists">The lists.</param>
public sealed record ClaimScope(
    int Students,
    int Schools,
    ClaimConstraints Constraints = ClaimConstraints.Plain,
    ClaimLists Lists = ClaimLists.Complete
)
{
    /// <summary>If set, this many random markets of the full size are tried, instead of every market up to it.</summary>
    public int? Samples { get; init; }

    /// <summary>Fixes the random markets.</summary>
    public long Seed { get; init; }

    internal bool Partial => Lists == ClaimLists.Partial;

    internal string Size => $"{Students}x{Schools}";

    /// <summary>This scope at each size up to its own: fewest students plus schools first, then fewest students.</summary>
    internal IEnumerable<ClaimScope> SmallestFirst() =>
        from students in Enumerable.Range(1, Students)
        from schools in Enumerable.Range(1, Schools)
        orderby students + schools, students
        select this with
        {
            Students = students,
            Schools = schools,
        };
}

internal static class ClaimFamilies
{
    /// <summary>What a mechanism must handle to take every market of the family.</summary>
    public static ConstraintKinds Kinds(this ClaimConstraints family) =>
        family switch
        {
            ClaimConstraints.Regional => ConstraintKinds.RegionalCaps,
            ClaimConstraints.Minimum => ConstraintKinds.SchoolMinimums,
            _ => ConstraintKinds.None,
        };
}
