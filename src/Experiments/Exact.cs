using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>The real solver, as an <see cref="ExactSolver"/>.</summary>
internal static class Exact
{
    /// <summary>On one core, for callers that run many solves at once.</summary>
    public static ExactAnswer Solve(Market market, Question question, TimeSpan limit, CancellationToken stop) =>
        Solve(market, question, limit, workers: 1, stop);

    /// <summary>On every core. If fairness and strong nonwastefulness cannot be had together, up to a third of the limit goes to saying why.</summary>
    public static ExactAnswer SolveAndExplain(Market market, Question question, TimeSpan limit, CancellationToken stop)
    {
        using var deadline = Deadline.After(limit, stop);
        if (!Certificate.Covered.Has(question.Require))
        {
            var (best, bound, settled) = GuaranteeSearch.LeastRankSum(market, question.Require, deadline.Token);
            return new(question, best, bound, settled);
        }
        var answer = Solve(market, question, limit, Environment.ProcessorCount, stop);
        if (!answer.Impossible || question.Require != Vocabulary.DefaultRequired)
            return answer;
        using var explaining = Deadline.After(limit / 3, deadline.Token);
        return answer with
        {
            Conflict = ConflictSearch.After(
                MatchingSolver.GoalOf(market, question.Require),
                timeLimit: null,
                explaining.Token
            ),
        };
    }

    private static ExactAnswer Solve(
        Market market,
        Question question,
        TimeSpan limit,
        int workers,
        CancellationToken stop
    )
    {
        var options = new SolveOptions
        {
            Require = question.Require,
            Minimize = question.Measures,
            TimeLimit = limit,
            Workers = workers,
        };
        var result = MatchingSolver.Solve(market, options, null, stop);
        var settled =
            result.Status is SolveStatus.Optimal or SolveStatus.Impossible
            || (result.Status == SolveStatus.Found && question.Minimize is null);
        return new(
            question,
            result.Audit,
            question.Minimize is { } measure ? result.Bounds.GetValueOrDefault(measure) : 0,
            settled
        );
    }
}
