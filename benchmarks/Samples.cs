namespace Constrained.Benchmarks;

/// <summary>The markets measured. Each is what generate gives for the same options and seed.</summary>
internal static class Samples
{
    /// <summary>1,000 schools, lists of 12 and 1.2 seats a student.</summary>
    public static MarketRecipe National(int students) =>
        new(students, 1000)
        {
            Alpha = 0.012,
            ListLength = 12,
            Capacity = (int)(students * 1.2 / 1000),
        };

    /// <summary>The same with 100 regions whose caps add up to the students.</summary>
    public static MarketRecipe Regional(int students) => National(students) with { Regions = 100 };

    /// <summary>200 schools, complete lists, and minimums that take half of the students.</summary>
    public static MarketRecipe WithMinimums(int students) =>
        new(students, 200, RecipeKind.Minimum) { Alpha = 0.5, ListLength = 200 };

    /// <summary>The size of the papers' experiments: eight students a school, with minimums of half or caps of 1.1 times that.</summary>
    public static MarketRecipe Paper(int students, int schools, bool regional, double alpha)
    {
        var recipe = new MarketRecipe(students, schools)
        {
            Alpha = alpha,
            Capacity = 2 * students / schools,
            ListLength = schools,
        };
        return regional
            ? recipe with
            {
                Regions = schools / 8,
                RegionCap = (int)Math.Ceiling(1.1 * students / (schools / 8)),
            }
            : recipe with
            {
                Minimum = students / schools / 2,
            };
    }

    /// <summary>The market on which a mechanism is timed.</summary>
    public static MarketRecipe For(string mechanism, int students) =>
        mechanism switch
        {
            "acda" or "fda" or "ada" or "cutoff" => Regional(students),
            "quota-da" => National(students) with { Kind = RecipeKind.TypeCaps },
            "reserve-da" => National(students) with { Kind = RecipeKind.Reserves },
            "qrda" => WithMinimums(students / 10) with { Kind = RecipeKind.Ratio },
            "esda" or "msda" or "sd" or "plda" => WithMinimums(students / 10),
            _ => National(students),
        };

    public static Market Draw(this MarketRecipe recipe, long seed = 1) => new MarketGenerator(recipe).Generate(seed);
}
