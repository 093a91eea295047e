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

    /// <summary>As <see cref="Regional"/>, with all targets within the schools' capacities and, together, the region's cap.</summary>
    Targets,

    /// <summary>Every tree of regions, with all caps and minimums under which all n students can be placed.</summary>
    Nested,

    /// <summary>One seat a school, and a cap of 1 on each of any set of pairs of schools.</summary>
    Pairs,

    /// <summary>Every set of ceilings whose totals are at most n. Capacities do not bind.</summary>
    Hereditary,

    /// <summary>Those sets of ceilings that are M♮-convex.</summary>
    MConvex,

    /// <summary>Every ratio that some matching meets. Capacities do not bind.</summary>
    Ratio,

    /// <summary>Every capacity and every minimum up to it, at schools that may all close.</summary>
    Closable,

    /// <summary>Two types of student, every capacity, and at each school a cap for each type.</summary>
    TypeCaps,

    /// <summary>Also a minimum for each type at each school.</summary>
    TypeQuotas,

    /// <summary>Two types of student, every capacity and all reserves.</summary>
    Reserves,
}

/// <summary>The lists that students and schools may have, and may report when they lie.</summary>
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

    /// <summary>Whether the schools' priorities may have ties. A built-in mechanism must pass however they are broken.</summary>
    public bool Ties { get; init; }

    /// <summary>The market whose size, quotas and types every market of the scope has, if it was made by <see cref="WithQuotasOf"/>.</summary>
    public Market? Quotas => Given?.Market;

    internal QuotaFamily Family => Given ?? QuotaFamily.Of(Constraints);

    internal bool Partial => Lists == ClaimLists.Partial;

    internal string Size => $"{Students}x{Schools}";

    private GivenQuotas? Given { get; init; }

    /// <summary>All lists for the students and schools of this market, under its quotas and with its students' types.</summary>
    /// <exception cref="InputException">It has fixed students, or no student or no school.</exception>
    public static ClaimScope WithQuotasOf(Market market, ClaimLists lists = ClaimLists.Complete)
    {
        ArgumentNullException.ThrowIfNull(market);
        if (market.StudentCount == 0 || market.SchoolCount == 0)
            throw new InputException("the market that gives the quotas needs a student and a school.");
        if (market.Roster.HasFixed)
        {
            throw new InputException(
                "the market that gives the quotas has fixed students, whose lists cannot be varied. Leave them out, and lower the quotas by their seats."
            );
        }

        return new(market.StudentCount, market.SchoolCount, Lists: lists) { Given = new(market) };
    }

    /// <summary>This scope at each size up to its own: fewest students plus schools first, then fewest students.</summary>
    internal IEnumerable<ClaimScope> SmallestFirst() =>
        Given is not null
            ? [this]
            : Enumerable
                .Range(1, Students)
                .SelectMany(
                    _ => Enumerable.Range(1, Schools),
                    (students, schools) => this with { Students = students, Schools = schools }
                )
                .OrderBy(size => size.Students + size.Schools);
}

internal static class ClaimFamilies
{
    /// <summary>What a mechanism must handle to take every market of the family.</summary>
    public static ConstraintKinds Kinds(this ClaimConstraints family) => QuotaFamily.Of(family).Kinds;
}
