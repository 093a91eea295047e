using Constrained.Formats;
using Constrained.Solver;

namespace Constrained.Benchmarks;

/// <summary>The time to reach the best known number of unassigned students in a stable matching with ties.</summary>
[Config(typeof(OnceConfig))]
public class BestKnownBenchmarks
{
    private static readonly Dictionary<string, int> BestKnown = new()
    {
        ["data/wpi/market.json"] = 27,
        ["data/ipmatch/market.json"] = 65,
        ["hard-markets/tied-priorities.json"] = 3,
    };

    private Market market = null!;

    public static IEnumerable<string> Files => BestKnown.Keys;

    [ParamsSource(nameof(Files))]
    public string File { get; set; } = "";

    [GlobalSetup]
    public void Load() => market = OptimaBenchmarks.LoadShared(File);

    [Benchmark]
    public void Reach()
    {
        using var enough = new StopAt(BestKnown[File]);
        var options = OptimaBenchmarks.Stable with { TimeLimit = TimeSpan.FromMinutes(1) };
        Expect.That(MatchingSolver.Solve(market, options, enough, enough.Token).Audit?.Unassigned <= BestKnown[File]);
    }

    private sealed class StopAt(int target) : CancellationTokenSource, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Best <= target)
                Cancel();
        }
    }
}

/// <summary>Optima that are proved, on the markets of the folder shared beside the checkout.</summary>
[Config(typeof(OnceConfig))]
public class OptimaBenchmarks
{
    internal static readonly SolveOptions Stable = new()
    {
        Require = Properties.Fair | Properties.Nonwasteful,
        Minimize = [Measure.Unassigned],
    };

    internal static readonly SolveOptions Assignment = new()
    {
        Require = Properties.Feasible,
        Minimize = [Measure.Unassigned, Measure.RankSum],
    };

    private static readonly SolveOptions Ranks = Assignment with { Minimize = [Measure.RankSum] };

    private static readonly Dictionary<string, (SolveOptions Options, long Least)> Questions = new()
    {
        ["hard-markets/five-grades.json"] = (Stable, 10),
        ["hard-markets/overlap-30.json"] = (Ranks, 61),
        ["hard-markets/overlap-1000.json"] = (Ranks, 2024),
        ["data/sdu/market.json"] = (Assignment, 590),
    };

    private Market market = null!;

    public static IEnumerable<string> Files => Questions.Keys;

    [ParamsSource(nameof(Files))]
    public string File { get; set; } = "";

    [GlobalSetup]
    public void Load() => market = LoadShared(File);

    [Benchmark]
    public void Prove()
    {
        var (options, least) = Questions[File];
        Expect.That(Proved(market, options).ValueOf(options.Minimize[^1]) == least);
    }

    internal static Audit Proved(Market market, SolveOptions options)
    {
        var result = MatchingSolver.Solve(market, options with { TimeLimit = TimeSpan.FromMinutes(1) });
        Expect.That(result.Status == SolveStatus.Optimal);
        return result.Audit!;
    }

    internal static Market LoadShared(string file) => MarketFile.Load(Path.Combine("..", "shared", file));
}

/// <summary>Optima that are proved, on fresh markets of the same shapes.</summary>
[Config(typeof(OnceConfig))]
public class FreshOptimaBenchmarks
{
    private static readonly Dictionary<string, MarketRecipe> Recipes = new()
    {
        ["five grades"] = new(759, 53)
        {
            Capacity = 15,
            ListLength = 6,
            Alpha = 0.1,
            PriorityAlpha = 1,
            Grades = 5,
        },
        ["overlap"] = new(1000, 9, RecipeKind.Pairs)
        {
            Regions = 4,
            Capacity = 200,
            RegionCap = 280,
        },
        ["flow"] = new(10_000, 500),
        ["flow with regions"] = new(10_000, 500, RecipeKind.Regional) { ListLength = 12, Alpha = 0.1 },
    };

    private Market market = null!;

    public static IEnumerable<string> Shapes => Recipes.Keys;

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [Params(1, 2, 3)]
    public int Seed { get; set; }

    [GlobalSetup]
    public void Draw() => market = Recipes[Shape].Draw(Seed);

    [Benchmark]
    public void Prove() =>
        OptimaBenchmarks.Proved(
            market,
            Recipes[Shape].Grades is null ? OptimaBenchmarks.Assignment : OptimaBenchmarks.Stable
        );
}

/// <summary>The optima of compare that take a search, with minimums at 150 × 20, and the least fair rank sum at 200 × 25.</summary>
[Config(typeof(OnceConfig))]
public class OptimaWithMinimumsBenchmarks
{
    private readonly Market small = new MarketRecipe(150, 20, RecipeKind.Minimum) { Alpha = 0.3 }.Draw();
    private readonly Market large = new MarketRecipe(200, 25, RecipeKind.Minimum) { Alpha = 0.3 }.Draw();

    [Benchmark]
    public void FairRankSum() => Expect.Optimum(small, Properties.Fair, Measure.RankSum);

    [Benchmark]
    public void FewestClaims() => Expect.Optimum(small, Properties.Fair, Measure.ClaimingStudents);

    [Benchmark]
    public void LeastEnvy() => Expect.Optimum(small, Properties.StronglyNonwasteful, Measure.EnviousStudents);

    [Benchmark]
    public void LargerFairRankSum() => Expect.Optimum(large, Properties.Fair, Measure.RankSum);
}
