using Constrained.Solver;

namespace Constrained.Benchmarks;

/// <summary>Whether a fair, strongly nonwasteful matching exists, at 400 × 50.</summary>
[Config(typeof(OnceConfig))]
public class ExistenceBenchmarks
{
    private Market market = null!;

    [Params(false, true)]
    public bool Regional { get; set; }

    [Params(0.3, 0.6)]
    public double Alpha { get; set; }

    [Params(1, 2, 3)]
    public int Seed { get; set; }

    [GlobalSetup]
    public void Draw() => market = Samples.Paper(400, 50, Regional, Alpha).Draw(Seed);

    [Benchmark]
    public void Solve() => Expect.That(MatchingSolver.Solve(market).Status != SolveStatus.Unknown);
}

/// <summary>The same at 10,000 × 1,000 with lists of 12, where no mechanism settles it.</summary>
[Config(typeof(OnceConfig))]
public class SparseExistenceBenchmarks
{
    private Market market = null!;

    [Params(false, true)]
    public bool Regional { get; set; }

    [Params(1, 2, 3)]
    public int Seed { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var recipe = Samples.National(10_000) with { Capacity = 20 };
        market = (Regional ? recipe with { Regions = 125, RegionCap = 88 } : recipe with { Minimum = 3 }).Draw(Seed);
    }

    [Benchmark]
    public void Solve() =>
        Expect.That(
            MatchingSolver.Solve(market, new SolveOptions { TimeLimit = TimeSpan.FromMinutes(2) }).Status
                != SolveStatus.Unknown
        );
}

/// <summary>The two closest compromises, proved optimal at 100 × 16.</summary>
[Config(typeof(OnceConfig))]
public class CompromiseBenchmarks
{
    private Market market = null!;

    [Params(false, true)]
    public bool Regional { get; set; }

    [Params(1, 2, 3, 4)]
    public int Seed { get; set; }

    [GlobalSetup]
    public void Draw() => market = Samples.Paper(100, 16, Regional, 0.3).Draw(Seed);

    [Benchmark]
    public void FewestClaims() => Expect.Optimum(market, Properties.Fair, Measure.ClaimingStudents);

    [Benchmark]
    public void LeastEnvy() => Expect.Optimum(market, Properties.StronglyNonwasteful, Measure.EnviousStudents);
}
