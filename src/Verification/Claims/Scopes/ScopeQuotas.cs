using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A scope's quotas up to renaming.</summary>
internal static class ScopeQuotas
{
    /// <summary>
    /// A market with empty lists for each choice of quotas and types of this size, or for one of those that renaming
    /// students and schools turns into one another. The fewest regions, ceilings and minimums come first, then the fewest seats.
    /// </summary>
    /// <exception cref="InputException">They are too many.</exception>
    public static IEnumerable<Market> SimplestFirst(
        ClaimConstraints constraints,
        int students,
        int schools,
        bool upToRenaming = true
    )
    {
        var choices = QuotaFamily.Of(constraints).Choices(new(students, schools));
        if (upToRenaming)
            choices = UpToRenamingSchools(choices.Where(HasTypesInOrder)).Select(orbit => orbit.Choice);
        return choices
            .OrderBy(Parts)
            .ThenBy(choice => choice.Capacity.Sum())
            .Select(choice => SweptMarket.WithLists(choice, students, complete: false).ToMarket());
    }

    public static bool HasTypesInOrder(QuotaChoice choice) =>
        choice.Types is not { } types || types.SequenceEqual(types.Order());

    /// <summary>The first of each set of choices that renaming the schools turns into one another, and the set's size.</summary>
    public static IEnumerable<(QuotaChoice Choice, int Weight)> UpToRenamingSchools(IEnumerable<QuotaChoice> choices)
    {
        var seen = new HashSet<string>();
        foreach (var choice in choices.Where(choice => seen.Add(choice.Key())))
        {
            // Exchanges of neighbours generate every renaming.
            List<QuotaChoice> orbit = [choice];
            for (var next = 0; next < orbit.Count; next++)
            {
                for (var school = 1; school < choice.Schools; school++)
                {
                    int[] order = [.. Enumerable.Range(0, choice.Schools)];
                    Array.Reverse(order, school - 1, 2);
                    var renamed = orbit[next].OfSchools(order);
                    if (seen.Add(renamed.Key()))
                        orbit.Add(renamed);
                }
            }

            yield return (choice, orbit.Count);
        }
    }

    private static int Parts(QuotaChoice choice) =>
        choice.Regions.Length
        + (choice.Ceilings?.Length ?? 0)
        + choice.Minimum.Count(seats => seats > 0)
        + choice.Regions.Count(region => region.Minimum > 0);
}
