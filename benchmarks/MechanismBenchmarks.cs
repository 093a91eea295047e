namespace Constrained.Benchmarks;

/// <summary>Each mechanism in memory: 100,000 × 1,000, or 10,000 × 200 with complete lists for those that take minimums or a ratio.</summary>
[Config(typeof(RepeatedConfig))]
public class MechanismBenchmarks
{
    private Market market = null!;

    public static IEnumerable<string> Names => Mechanism.All.Select(mechanism => mechanism.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    protected virtual int Students => 100_000;

    [GlobalSetup]
    public void Draw() => market = Samples.For(Name, Students).Draw();

    [Benchmark]
    public Matching Run() => Mechanism.Named(Name).Match(market);
}
