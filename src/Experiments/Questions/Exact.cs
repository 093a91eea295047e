using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Experiments;

/// <summary>The real solver, as an <see cref="ExactSolver"/>.</summary>
/// <param name="memoryLimit">In bytes, for the whole process.</param>
internal sealed class Exact(long? memoryLimit = null)
{
    /// <summary>On one core, for callers that run many solves at once.</summary>
    public ExactAnswer Solve(Market market, Question question, TimeSpan limit, CancellationToken stop) =>
        Solve(market, question, limit, workers: 1, stop);

    /// <summary>On every core. If fairness and strong nonwastefulness cannot be had together, up to a third of the limit goes to saying why.</summary>
    public ExactAnswer SolveAndExplain(Market market, Question question, TimeSpan limit, CancellationToken stop)
    {
        using var deadline = Deadline.After(limit, stop);
        var answer = Solve(market, question, limit, Environment.ProcessorCount, stop);
        if (!answer.Impossible || question.Require != Vocabulary.DefaultRequired)
            return answer;
        using var explaining = Deadline.After(limit / 3, deadline.Token);
        var goal = MatchingSolver.GoalOf(market, question.Require);
        return answer with { Conflict = ConflictSearch.After(goal, timeLimit: null, explaining.Token) };
    }

    private ExactAnswer Solve(Market market, Question question, TimeSpan limit, int workers, CancellationToken stop)
    {
        var options = new SolveOptions
        {
            Demands = question.Require,
            Measures = question.Measures,
            TimeLimit = limit,
            MemoryLimit = memoryLimit,
            Workers = workers,
        };
        var result = MatchingSolver.Solve(market, options, null, stop);
        var settled =
            result.Status is SolveStatus.Optimal or SolveStatus.Impossible
            || (result.Status == SolveStatus.Found && question.Minimize is null);
        var bound = question.Minimize is { } measure ? result.BoundOf(measure) : null;
        return new(question, result.Audit, bound ?? ExactAnswer.NoBound, settled)
        {
            MemoryRanShort = result.MemoryRanShort,
        };
    }
}
