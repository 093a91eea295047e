namespace Constrained.Markets;

/// <summary>The types of a recipe, what depends on them, and its fixed students. Students take the types in turn.</summary>
internal static class RecipeTypes
{
    /// <summary>The least capacity that the given numbers by type leave room for.</summary>
    public static int SeatsNeeded(MarketRecipe recipe) =>
        (int)Math.Clamp((long)recipe.TypeCount * MinimumAt(recipe, school: 0), recipe.Reserve ?? 0, int.MaxValue);

    public static Roster Roster(MarketRecipe recipe, int capacity)
    {
        var (types, restricted, placed) = (recipe.TypeCount, recipe.Restricted ?? 0, recipe.Fixed ?? 0);
        if (restricted > recipe.Schools)
        {
            throw new InputException(
                $"{Words.Number(restricted)} of {Words.Count(recipe.Schools, "school")} cannot be restricted."
            );
        }

        if (placed >= recipe.Students || placed > (long)capacity * recipe.Schools)
        {
            throw new InputException(
                $"{Words.Count(placed, "fixed student")} must fit the seats, and leave a student to place."
            );
        }

        if (types + placed == 0)
            return Markets.Roster.None;
        var students = Enumerable.Range(0, recipe.Students);
        return new Roster(
            [.. Enumerable.Range(1, types).Select(number => $"t{number}")],
            [.. students.Select(student => types == 0 ? Markets.Roster.NoType : student % types)],
            [
                .. Enumerable
                    .Range(0, recipe.Schools)
                    .Select(school => school < restricted ? (int[])[school % types] : null),
            ],
            [.. students.Select(student => student < placed ? student % recipe.Schools : Matching.None)]
        );
    }

    /// <summary>One for each school and type. By default a type may take a fifth more than its share of the seats.</summary>
    public static IEnumerable<RegionQuota> Regions(MarketRecipe recipe, int capacity)
    {
        if (!recipe.HasTypeCaps && !recipe.HasTypeMinimums)
            yield break;
        if ((long)recipe.Schools * recipe.TypeCount > Limits.Regions)
            throw Limits.Exceeded("regions", Limits.Regions);
        var share = Math.Min(Shares.RoundedUp(capacity, 6, 5L * recipe.TypeCount), capacity);
        for (var school = 0; school < recipe.Schools; school++)
        {
            var least = MinimumAt(recipe, school);
            var cap = recipe.HasTypeCaps ? recipe.TypeCap ?? Math.Max(share, least) : RegionQuota.Unlimited;
            if (least > cap)
                throw new InputException($"the minimum of {least} for each type is above its cap of {cap}.");
            for (var type = 0; type < recipe.TypeCount; type++)
                yield return new RegionQuota($"c{school + 1}.t{type + 1}", [school], cap, least, type);
        }
    }

    /// <summary>For the first type, by default its share of the seats.</summary>
    public static Reserve[][]? Reserves(MarketRecipe recipe, int capacity)
    {
        if (!recipe.HasReserves)
            return null;
        var seats = recipe.Reserve ?? Shares.RoundedUp(capacity, 1, recipe.TypeCount);
        if (seats > capacity)
            throw new InputException($"the reserve of {seats} is above the capacity of {capacity}.");
        Reserve[] atEach = [new Reserve(Type: 0, seats)];
        return [.. Enumerable.Repeat(atEach, recipe.Schools)];
    }

    // By default the minimums take about half of each type: a few at every school, or else one at each of the first.
    private static int MinimumAt(MarketRecipe recipe, int school)
    {
        if (recipe.TypeMinimum is not null || !recipe.HasTypeMinimums)
            return recipe.TypeMinimum ?? 0;
        var half = Shares.RoundedUp(recipe.Students / recipe.TypeCount, 1, 2);
        return Math.Max(half / recipe.Schools, school < half ? 1 : 0);
    }
}
