namespace Constrained.Benchmarks;

/// <summary>Markets that make naive implementations quadratic.</summary>
[Config(typeof(RepeatedConfig))]
public class BadShapeBenchmarks
{
    private static readonly Dictionary<string, (string Mechanism, MarketRecipe Recipe)> Shapes = new()
    {
        ["da, same lists"] = ("da", Samples.National(100_000) with { Alpha = 1 }),
        ["ttc, same lists"] = ("ttc", Samples.National(100_000) with { Alpha = 1 }),
        ["da, one school"] = ("da", new MarketRecipe(100_000, 1) { Capacity = 50_000 }),
        ["fda, one region"] = ("fda", Samples.National(100_000) with { Regions = 1, RegionCap = 50_000 }),
        ["plda, one region"] = ("plda", Samples.National(100_000) with { Regions = 1, RegionCap = 50_000 }),
        ["esda, same lists"] = ("esda", Samples.WithMinimums(10_000) with { Alpha = 1 }),
        ["plda, same lists"] = ("plda", Samples.WithMinimums(10_000) with { Alpha = 1 }),

        // The minimums take all students but one, so each stage places one student.
        ["msda, a stage each"] = ("msda", Samples.WithMinimums(10_001) with { Minimum = 50, Capacity = 51, Alpha = 0 }),
    };

    private Market market = null!;

    public static IEnumerable<string> Names => Shapes.Keys;

    [ParamsSource(nameof(Names))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Draw() => market = Shapes[Shape].Recipe.Draw();

    [Benchmark]
    public Matching Run() => Mechanism.Named(Shapes[Shape].Mechanism).Match(market);
}
