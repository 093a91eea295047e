namespace Constrained.Markets;

/// <summary>The ceilings of a recipe. Each has a seat for every student.</summary>
internal static class RecipeCeilings
{
    private const int UsualHereditary = 10;
    private const int UsualConvex = 100;

    // A convex set has a ceiling for every way of sharing a pool, so only a few schools can share one.
    private const int Sharing = 3;

    public static int[][] Of(MarketRecipe recipe)
    {
        if (!recipe.HasCeilings)
            return [];
        var isConvex = recipe.Kind == RecipeKind.MConvex;
        var count = recipe.Ceilings ?? (isConvex ? UsualConvex : UsualHereditary);
        if ((long)count * recipe.Schools > Limits.CeilingEntries)
            throw Limits.TooManyCeilings();
        var random = RecipeQuotas.FixedStream();
        return isConvex ? Convex(recipe, count) : [.. Enumerable.Range(0, count).Select(_ => Uneven(recipe, random))];
    }

    // Each school gets from a half to one and a half times the average. Rounding the running sum keeps the total.
    private static int[] Uneven(MarketRecipe recipe, SeededRandom random)
    {
        var upTo = new double[recipe.Schools + 1];
        for (var school = 0; school < recipe.Schools; school++)
            upTo[school + 1] = upTo[school] + 0.5 + random.Uniform();
        var seatsUpTo = Array.ConvertAll(upTo, weight => (int)Math.Round(recipe.Students * weight / upTo[^1]));
        return [.. seatsUpTo.Zip(seatsUpTo.Skip(1), (before, after) => after - before)];
    }

    // Even shares, of which the first schools pool as many seats as the number of ceilings allows.
    private static int[][] Convex(MarketRecipe recipe, int most)
    {
        var even = Shares.Even(recipe.Students, recipe.Schools);
        var sharing = Math.Min(Sharing, recipe.Schools);
        var theirs = even.Take(sharing).Sum();
        var pool = 0;
        while (pool < theirs && WaysToShare(pool + 1, sharing) <= most)
            pool++;
        var own = Shares.Even(theirs - pool, sharing);
        return
        [
            .. Splits(pool, sharing)
                .Select(split => (int[])[.. split.Zip(own, (pooled, kept) => pooled + kept), .. even.Skip(sharing)]),
        ];
    }

    private static long WaysToShare(int seats, int schools) =>
        schools == 1 ? 1 : WaysToShare(seats, schools - 1) * (seats + schools - 1) / (schools - 1);

    private static IEnumerable<int[]> Splits(int seats, int schools) =>
        schools == 1
            ?
            [
                [seats],
            ]
            : Enumerable
                .Range(0, seats + 1)
                .SelectMany(first => Splits(seats - first, schools - 1).Select(rest => (int[])[first, .. rest]));
}
