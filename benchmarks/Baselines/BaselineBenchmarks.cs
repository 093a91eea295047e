using Constrained.Solver;
using Google.OrTools.Sat;

namespace Constrained.Benchmarks;

/// <summary>The obvious implementations, on the markets where ours are timed. Each must give our answer.</summary>
[Config(typeof(OnceConfig))]
public class BaselineBenchmarks
{
    private readonly Market national = Samples.National(100_000).Draw(),
        small = Samples.Paper(100, 16, regional: false, 0.3).Draw();
    private Matching expected = null!;
    private bool exists;

    [GlobalSetup]
    public void Answer() =>
        (expected, exists) = (Mechanism.Named("da").Match(national), MatchingSolver.Solve(small).Matching is not null);

    [Benchmark]
    public void Textbook() => Expect.That(TextbookDa.Match(national).SchoolIndex.SequenceEqual(expected.SchoolIndex));

    [Benchmark]
    public void Pairwise() =>
        Expect.That(PairwiseModel.Solve(small) == (exists ? CpSolverStatus.Optimal : CpSolverStatus.Infeasible));

    [Benchmark]
    public void CutoffModel() => Solve(Methods.Model);

    [Benchmark]
    public void CutoffSearch() => Solve(Methods.All);

    private void Solve(Methods methods) =>
        Expect.That(MatchingSolver.Solve(small, new SolveOptions { Methods = methods }).Matching is not null == exists);
}
