namespace Constrained.Markets;

/// <summary>The regions of a recipe that count every student.</summary>
internal static class RecipeRegions
{
    public static List<RegionQuota> Of(MarketRecipe recipe) =>
        recipe.Kind == RecipeKind.Pairs ? Pairs(recipe)
        : recipe.HasRegions ? Runs(recipe)
        : [];

    /// <summary>Each school's even share of the tightest cap around it, so that the targets together fit every region.</summary>
    public static int[] Targets(List<RegionQuota> regions, int[] capacity)
    {
        int[] target = [.. capacity];
        foreach (var region in regions)
        {
            foreach (var (school, share) in region.Schools.Zip(Shares.Even(region.Capacity, region.Schools.Length)))
                target[school] = Math.Min(target[school], share);
        }
        return target;
    }

    private static List<RegionQuota> Runs(MarketRecipe recipe)
    {
        var count = recipe.Regions ?? Math.Min(recipe.Schools, Math.Max(2, (int)Math.Sqrt(recipe.Schools)));
        if (count > recipe.Schools)
        {
            throw new InputException(
                $"{Words.Count(recipe.Schools, "school")} cannot form {Words.Count(count, "region")}."
            );
        }

        var isNested = recipe.Kind == RecipeKind.Nested;
        var regions = new List<RegionQuota>();
        for (var region = 0; region < count; region++)
        {
            var first = Shares.RoundedUp(recipe.Schools, region, count);
            var size = Shares.RoundedUp(recipe.Schools, region + 1, count) - first;
            var share = Shares.RoundedUp(recipe.Students, size, recipe.Schools);
            var least = recipe.RegionMinimum ?? (isNested ? Math.Min(share, recipe.RegionCap ?? share) / 2 : 0);
            var outermost = Checked(
                $"r{region + 1}",
                [.. Enumerable.Range(first, size)],
                recipe.RegionCap ?? Math.Max(share, least),
                least
            );
            AddWithHalves(regions, outermost, recipe.Levels ?? (isNested ? 2 : 1));
        }
        return regions;
    }

    // A half may take a fifth more than its share of the cap above it, so that both caps matter.
    private static void AddWithHalves(List<RegionQuota> regions, RegionQuota region, int levels)
    {
        regions.Add(region);
        var size = region.Schools.Length;
        if (levels == 1 || size == 1)
            return;
        foreach (var (index, half) in region.Schools.Chunk(Shares.RoundedUp(size, 1, 2)).Index())
        {
            var cap = Shares.RoundedUp(region.Capacity, 6L * half.Length, 5L * size);
            AddWithHalves(regions, new RegionQuota($"{region.Name}.{index + 1}", half, cap), levels - 1);
        }
    }

    private static List<RegionQuota> Pairs(MarketRecipe recipe)
    {
        if (recipe.Levels is not null)
            throw new InputException("pairs of schools have no levels.");
        var possible = (long)recipe.Schools * (recipe.Schools - 1) / 2;
        var count = recipe.Regions ?? Math.Min(recipe.Schools, possible);
        if (count > possible)
        {
            throw new InputException(
                $"{Words.Count(recipe.Schools, "school")} cannot form {Words.Count(count, "pair")}."
            );
        }

        var random = RecipeQuotas.FixedStream();
        var pairs = new SortedSet<(int First, int Second)>();
        while (pairs.Count < count)
        {
            var (one, other) = (random.Below(recipe.Schools), random.Below(recipe.Schools));
            if (one != other)
                pairs.Add((Math.Min(one, other), Math.Max(one, other)));
        }
        return
        [
            .. pairs.Select(
                (pair, index) =>
                    Checked(
                        $"r{index + 1}",
                        [pair.First, pair.Second],
                        recipe.RegionCap ?? 1,
                        recipe.RegionMinimum ?? 0
                    )
            ),
        ];
    }

    private static RegionQuota Checked(string name, int[] schools, int cap, int least) =>
        least <= cap
            ? new RegionQuota(name, schools, cap, least)
            : throw new InputException($"the regional minimum of {least} is above the regional cap of {cap}.");
}
