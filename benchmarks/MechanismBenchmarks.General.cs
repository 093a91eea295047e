namespace Constrained.Benchmarks;

/// <summary>The mechanisms for the further constraints at 10,000 × 200, with lists of 12 unless they need complete ones.</summary>
[Config(typeof(RepeatedConfig))]
public class GeneralMechanismBenchmarks
{
    private static readonly Dictionary<string, MarketRecipe> Cases = new()
    {
        ["ada, nested"] = Short(RecipeKind.Regional) with { Levels = 3 },
        ["ada, ceilings"] = Short(RecipeKind.Hereditary) with { Ceilings = 1000 },
        ["cutoff, nested"] = Short(RecipeKind.Regional) with { Levels = 3 },
        ["cutoff, one region"] = Short(RecipeKind.Regional) with { Regions = 1, RegionCap = 5000 },
        ["cutoff, type caps"] = Short(RecipeKind.TypeCaps),
        ["cutoff, ceilings"] = Short(RecipeKind.Hereditary) with { Ceilings = 1000 },
        ["qrda, 1/2"] = Complete(RecipeKind.Ratio),
        ["qrda, 1/100"] = Complete(RecipeKind.Ratio) with { Ratio = 0.01 },
        ["acda, 1/2"] = Complete(RecipeKind.Ratio),
        ["eadam"] = Short(RecipeKind.Plain) with { Capacity = 50 },
        ["eadam, complete"] = Complete(RecipeKind.Plain) with { Capacity = 50 },
        ["quota-da"] = Short(RecipeKind.TypeCaps),
        ["reserve-da"] = Short(RecipeKind.Reserves),
        ["reserve-da, fixed"] = Short(RecipeKind.Reserves) with { Fixed = 500, Restricted = 20 },
        ["sd, closable"] = Complete(RecipeKind.Closable),
        ["sd, ceilings"] = Short(RecipeKind.Hereditary) with { Ceilings = 1000 },
        ["plda, m-convex"] = Short(RecipeKind.MConvex) with { Ceilings = 1000 },
    };

    private Market market = null!;

    /// <summary>Each starts with the name of its mechanism.</summary>
    public static IEnumerable<string> Names => Cases.Keys;

    [ParamsSource(nameof(Names))]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Draw() => market = Cases[Case].Draw();

    // A copy, because a market remembers whether its ceilings are convex and what it is without its fixed students.
    [Benchmark]
    public Matching Run() => Mechanism.Named(Case.Split(',')[0]).Match(market.With(market.Quotas.With(market.Roster)));

    private static MarketRecipe Short(RecipeKind kind) => new(10_000, 200, kind) { ListLength = 12, Alpha = 0.06 };

    private static MarketRecipe Complete(RecipeKind kind) => new(10_000, 200, kind) { ListLength = 200, Alpha = 0.5 };
}
