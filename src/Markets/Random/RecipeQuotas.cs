namespace Constrained.Markets;

/// <summary>
/// The quotas of a recipe. They do not depend on the seed, so a mechanism takes all the markets of a recipe or none; schools
/// and students get their values at random, so no position among them is special. The defaults bind, and can be met.
/// </summary>
internal static class RecipeQuotas
{
    // A ratio that is given as a decimal is read to six places.
    private const int RatioDenominator = 1_000_000;

    public static Quotas Of(MarketRecipe recipe)
    {
        if (recipe.Kind == RecipeKind.Plain && Beyond(recipe) is { } quotas)
            throw new InputException($"a plain market has no {quotas}. Choose other constraints, or name none.");
        var minimum = Minimums(recipe);
        var seats = recipe.Capacity
            ?? Math.Max(DefaultCapacity(recipe), Math.Max(minimum[0], RecipeTypes.SeatsNeeded(recipe)));
        if (minimum[0] > seats)
            throw new InputException($"the minimum of {minimum[0]} is above the capacity of {seats}.");
        int[] capacity = [.. Enumerable.Repeat(seats, recipe.Schools)];
        var untyped = RecipeRegions.Of(recipe);
        RegionQuota[] regions = [.. untyped, .. RecipeTypes.Regions(recipe, seats)];
        if (regions.Length > Limits.Regions)
            throw Limits.Exceeded("regions", Limits.Regions);
        return new Quotas(
            capacity,
            minimum,
            recipe.Kind == RecipeKind.Targets ? RecipeRegions.Targets(untyped, capacity) : null,
            regions,
            [.. Enumerable.Repeat(recipe.Kind == RecipeKind.Closable, recipe.Schools)],
            RecipeTypes.Reserves(recipe, seats),
            RecipeCeilings.Of(recipe),
            recipe.HasRatio ? RatioOf(recipe) : null,
            RecipeTypes.Roster(recipe, seats)
        );
    }

    /// <summary>For quotas that should look irregular.</summary>
    public static SeededRandom FixedStream() => new(0);

    private static string? Beyond(MarketRecipe recipe) =>
        recipe.HasRegions ? "regions"
        : recipe.HasMinimums ? "minimums"
        : recipe.HasCeilings ? "ceilings"
        : recipe.HasRatio ? "ratio"
        : recipe.HasTypeCaps ? "caps by type"
        : null;

    private static int DefaultCapacity(MarketRecipe recipe)
    {
        if (recipe.Kind == RecipeKind.Pairs)
            return 1;
        if (recipe.HasCeilings || recipe.HasRatio)
            return recipe.Students;

        // Regional caps and minimums bind only where the schools have seats to spare.
        var needsSpareSeats = recipe.HasRegions || recipe.HasMinimums || recipe.Minimum is not null;
        var seats = needsSpareSeats ? 2L * recipe.Students : Shares.RoundedUp(recipe.Students, 6, 5);
        return Shares.RoundedUp(seats, 1, recipe.Schools);
    }

    private static int[] Minimums(MarketRecipe recipe)
    {
        var average = recipe.Students / recipe.Schools;
        var byDefault = recipe.Kind switch
        {
            RecipeKind.Minimum => average / 2,
            RecipeKind.Nested => average / 4,

            // Only a school of at least average size opens, and a minimum below two would close none.
            RecipeKind.Closable => Math.Min(Math.Max(average, 2), recipe.Capacity ?? int.MaxValue),
            _ => 0,
        };
        int[] minimum = [.. Enumerable.Repeat(recipe.Minimum ?? byDefault, recipe.Schools)];
        if (recipe is { Kind: RecipeKind.Minimum, Minimum: null } && byDefault == 0)
            Array.Fill(minimum, 1, 0, Shares.RoundedUp(recipe.Students, 1, 2));
        return minimum;
    }

    // With fewer students than schools one school is empty, and only a ratio of 0 can be met.
    private static Ratio RatioOf(MarketRecipe recipe)
    {
        var numerator = (int)
            Math.Round((recipe.Ratio ?? (recipe.Students < recipe.Schools ? 0 : 0.5)) * RatioDenominator);
        var common = (int)System.Numerics.BigInteger.GreatestCommonDivisor(numerator, RatioDenominator);
        return new Ratio(numerator / common, RatioDenominator / common);
    }
}
