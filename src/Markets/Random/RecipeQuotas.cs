namespace Constrained.Markets;

/// <summary>The quotas of a recipe, which are not random. The defaults bind, and leave room for every student.</summary>
internal static class RecipeQuotas
{
    public static Quotas Of(MarketRecipe recipe)
    {
        if (recipe.Kind == RecipeKind.Plain && (recipe.HasRegions || recipe.HasMinimums))
        {
            throw new InputException(
                $"a plain market has no {(recipe.HasRegions ? "regions" : "minimums")}. Choose the constraints regional or minimum."
            );
        }

        var (students, schools) = (recipe.Students, recipe.Schools);
        var minimum = Minimums(recipe);
        // Regional caps and minimums bind only where the schools have seats to spare.
        var seats =
            recipe.HasRegions || recipe.HasMinimums || recipe.Minimum is not null
                ? 2L * students
                : Share(students, 6, 5);
        var capacity = recipe.Capacity ?? Math.Max(Share(seats, 1, schools), minimum[0]);
        if (minimum[0] > capacity)
            throw new InputException($"the minimum of {minimum[0]} is above the capacity of {capacity}.");
        return new Quotas(
            [.. Enumerable.Repeat(capacity, schools)],
            minimum,
            null,
            recipe.HasRegions ? Regions(recipe) : null
        );
    }

    // By default the minimums take about half of the students.
    private static int[] Minimums(MarketRecipe recipe)
    {
        var minimum = new int[recipe.Schools];
        var each = recipe.Minimum ?? (recipe.Kind == RecipeKind.Minimum ? recipe.Students / (2 * recipe.Schools) : 0);
        Array.Fill(minimum, each);
        if (recipe is { Kind: RecipeKind.Minimum, Minimum: null } && each == 0)
            Array.Fill(minimum, 1, 0, Share(recipe.Students, 1, 2));
        return minimum;
    }

    private static RegionQuota[] Regions(MarketRecipe recipe)
    {
        var count = recipe.Regions ?? Math.Min(recipe.Schools, Math.Max(2, (int)Math.Sqrt(recipe.Schools)));
        if (count > recipe.Schools)
        {
            throw new InputException(
                $"{Words.Count(recipe.Schools, "school")} cannot form {Words.Count(count, "region")}."
            );
        }

        var regions = new List<RegionQuota>();
        for (var region = 0; region < count; region++)
        {
            var (first, end) = (Share(recipe.Schools, region, count), Share(recipe.Schools, region + 1, count));
            var least = recipe.RegionMinimum ?? 0;
            var cap = recipe.RegionCap ?? Math.Max(Share(recipe.Students, end - first, recipe.Schools), least);
            if (least > cap)
                throw new InputException($"the regional minimum of {least} is above the regional cap of {cap}.");
            Add(
                new RegionQuota($"r{region + 1}", [.. Enumerable.Range(first, end - first)], cap, least),
                recipe.Levels ?? 1
            );
        }
        return regions.Count <= Limits.Regions ? [.. regions] : throw Limits.Exceeded("regions", Limits.Regions);

        // A half may take a fifth more than its share of the cap above it, so that both caps matter.
        void Add(RegionQuota region, int levels)
        {
            regions.Add(region);
            var size = region.Schools.Length;
            if (levels == 1 || size == 1)
                return;
            foreach (var (index, half) in region.Schools.Chunk(Share(size, 1, 2)).Index())
            {
                Add(
                    new RegionQuota(
                        $"{region.Name}.{index + 1}",
                        half,
                        Share(region.Capacity, 6L * half.Length, 5L * size)
                    ),
                    levels - 1
                );
            }
        }
    }

    // Rounded up.
    private static int Share(long total, long parts, long whole) => (int)(((total * parts) + whole - 1) / whole);
}
