using Constrained.Solver;

namespace Constrained.Benchmarks;

/// <summary>Finding and checking the proof of an optimum that is already known.</summary>
[Config(typeof(OnceConfig))]
public class CertificateBenchmarks
{
    private static readonly Dictionary<
        string,
        (MarketRecipe Recipe, Properties Required, Measure[] Measures)
    > Questions = new()
    {
        ["flow"] = (Samples.Regional(2_500), Properties.Feasible, [Measure.Unassigned, Measure.RankSum]),
        ["stable"] = (Samples.National(10_000), Properties.Fair | Properties.Nonwasteful, [Measure.RankSum]),
        ["fair ranks"] = (Samples.Paper(60, 8, regional: false, alpha: 0.3), Properties.Fair, [Measure.RankSum]),
        ["fair claims"] = (
            Samples.Paper(60, 8, regional: false, alpha: 0.3),
            Properties.Fair,
            [Measure.ClaimingStudents]
        ),
    };

    private Audit best = null!;
    private byte[] file = [];

    public static IEnumerable<string> Names => Questions.Keys;

    [ParamsSource(nameof(Names))]
    public string Question { get; set; } = "";

    [GlobalSetup]
    public void Solve()
    {
        var (recipe, required, measures) = Questions[Question];
        best = MatchingSolver.Solve(recipe.Draw(), new SolveOptions { Require = required, Minimize = measures }).Audit!;
        Prove();
    }

    [Benchmark]
    public void Prove()
    {
        var (_, required, measures) = Questions[Question];
        using var stream = new MemoryStream();
        Certifier.ProveOptimal(best, required, measures, CancellationToken.None).Write(stream);
        file = stream.ToArray();
    }

    [Benchmark]
    public void Check() =>
        Expect.That(CertificateReader.Check(best.Matching.Market, new MemoryStream(file), Question).Flaw is null);
}
