using Constrained.Experiments;

namespace Constrained.Tests;

/// <summary>The slow twin of the solver as experiments use it.</summary>
internal static class BruteSolver
{
    public static ExactAnswer Solve(
        Market market,
        Question question,
        TimeSpan limit = default,
        CancellationToken stop = default
    )
    {
        var best = BruteForce
            .Matchings(market, question.Require, stop)
            .Select(matching => Audit.Of(matching))
            .MinBy(audit => (audit.ValueOf(question.Minimize ?? Measure.RankSum), audit.RankSum));
        return new(
            question,
            best,
            best is not null && question.Minimize is { } measure ? best.ValueOf(measure, stop) : 0,
            Settled: true
        );
    }
}
