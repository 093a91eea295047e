using Constrained.Solver;

namespace Constrained.Benchmarks;

internal static class Expect
{
    /// <summary>A wrong or unfinished answer must not be reported as a time.</summary>
    public static void That(bool holds)
    {
        if (!holds)
            throw new InvalidOperationException("The benchmark did not reach the expected answer.");
    }

    public static void Optimum(Market market, Properties required, Measure measure) =>
        That(
            MatchingSolver
                .Solve(
                    market,
                    new SolveOptions
                    {
                        Require = required,
                        Minimize = [measure],
                        TimeLimit = TimeSpan.FromMinutes(2),
                    }
                )
                .Status == SolveStatus.Optimal
        );
}
