using Constrained.Solver;
using FsCheck;

namespace Constrained.Tests;

/// <summary>Random questions for the solver, with their answers by brute force.</summary>
internal static class Questions
{
    /// <summary>So fine that even a market of five students takes many slices and rounds.</summary>
    public static readonly Pace Tiny = new() { FirstSlice = 40, Round = 1 };

    /// <summary>The body gets random requirements and measures for each market, and the best matchings.</summary>
    public static void ForQuestions(
        Gen<Market> markets,
        int count,
        int questions,
        Action<Market, SolveOptions, List<Audit>> body
    ) => Seeded.ForAll(markets, count, market =>
        {
            var random = new SeededRandom(Lottery.Ticket(0, MarketFile.ToJson(market)));
            var feasible = SolverTests.Feasible(market);
            for (var question = 0; question < questions; question++)
            {
                var options = new SolveOptions
                {
                    Require = (Properties)(random.Below(8) + (random.Below(5) == 0 ? 8 : 0)),
                    Minimize = [.. random.Permutation(5).Take(random.Below(4)).Select(index => (Measure)index)],
                    Workers = 1,
                };
                body(market, options, Best(feasible, options));
            }
        });

    public static List<Audit> Best(List<Audit> feasible, SolveOptions options) =>
        options.Measures.Aggregate(
            feasible.Where(audit => audit.Satisfies(options.Demands)).ToList(),
            (tied, measure) => tied.GroupBy(audit => audit.ValueOf(measure)).MinBy(group => group.Key)?.ToList() ?? []
        );

    public static void AssertOptimum(SolveResult result, SolveOptions options, List<Audit> best)
    {
        var expected =
            best.Count == 0 ? SolveStatus.Impossible
            : options.Measures.Count == 0 ? SolveStatus.Found
            : SolveStatus.Optimal;
        Assert.Equal(expected, result.Status);
        Assert.NotEqual(false, result.Audit?.Satisfies(options.Demands));
        foreach (var measure in best.Count == 0 ? [] : options.Measures)
        {
            Assert.Equal(best[0].ValueOf(measure), result.Audit.ValueOf(measure));
            Assert.Equal(best[0].ValueOf(measure), result.BoundOf(measure));
        }
    }

    /// <summary>Of a solve that may have been cut short.</summary>
    public static void AssertNothingFalse(SolveResult result, SolveOptions options, List<Audit> best)
    {
        if (result.Status is SolveStatus.Optimal or SolveStatus.Impossible)
            AssertOptimum(result, options, best);
        Assert.Equal(
            result.Status is SolveStatus.Found or SolveStatus.Optimal,
            result.Audit?.Satisfies(options.Demands) == true
        );
        foreach (var measure in best.Count == 0 ? [] : options.Measures)
            Assert.True(result.BoundOf(measure) <= best[0].ValueOf(measure), $"The bound on {measure} is too high.");
    }

    /// <summary>The goal of the last measure, with those before it settled.</summary>
    public static Goal LastStage(Market market, SolveOptions options, List<Audit> best)
    {
        var goal = new Goal(market, options.Require);
        if (options.Measures is [] || best is [])
            return goal;
        foreach (var measure in options.Measures.SkipLast(1))
            goal = goal.Settle(measure, best[0].ValueOf(measure));
        var last = options.Measures[^1];
        return last.BuiltIn == Measure.WorstRank
            ? goal.Settle(last, best[0].WorstRank)
            : goal with
            {
                Objective = last,
            };
    }
}

/// <summary>Cancels when the methods have asked so many times whether to stop.</summary>
internal sealed class Countdown(int checkpoints) : CancellationTokenSource
{
    public Pace Pace => Questions.Tiny with { Checkpoint = Tick };

    private void Tick()
    {
        if (checkpoints-- == 0)
            Cancel();
    }
}
