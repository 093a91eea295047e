using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Exact answers about one market. Every matching returned has passed the independent checkers.</summary>
public static class MatchingSolver
{
    /// <summary>Finds a matching with the required properties, the best one if measures are given, or proves that there is none.</summary>
    /// <remarks>Cancelling does not throw: like the time limit, it returns what is known.</remarks>
    /// <exception cref="InputException">One of the properties is not a property of a matching.</exception>
    public static SolveResult Solve(
        Market market,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new SolveOptions();
        using var stop = Deadline.After(options.TimeLimit, cancellationToken);
        var goal = GoalOf(market, options.Demands);
        SolveResult Run(Goal asked) => new Lexicographic(asked, options, progress, stop.Token).Run();
        return FixedStudents.CanBeSetAside(goal, options) ? FixedStudents.SolveWithout(goal, Run) : Run(goal);
    }

    /// <summary>Lists up to <paramref name="limit"/> matchings with the required properties; only the optimal ones if measures are given.</summary>
    /// <remarks>Cancelling does not throw: like the time limit, it returns what is known.</remarks>
    /// <exception cref="InputException">One of the properties is not a property of a matching.</exception>
    public static MatchingList SolveAll(
        Market market,
        int limit,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        options ??= new SolveOptions();
        using var stop = Deadline.After(options.TimeLimit, cancellationToken);
        var solve = new Lexicographic(GoalOf(market, options.Demands), options, progress, stop.Token);
        var result = solve.Run();
        return result.Matching is null || stop.IsCancellationRequested
            ? new MatchingList(
                result,
                result.Matching is null ? [] : [result.Matching],
                result.Status == SolveStatus.Impossible,
                limitReached: false
            )
            : Enumeration.List(solve.Goal, result, limit, options.Methods, stop.Token, options.MemoryLimit);
    }

    /// <summary>For a market that <see cref="Solve"/> found impossible, requirements that no feasible matching meets together.</summary>
    /// <param name="market">The market.</param>
    /// <param name="require">The properties that are impossible.</param>
    /// <param name="timeLimit">How long to spend shrinking the conflict. By default a fixed amount of work, a few seconds at most.</param>
    /// <param name="cancellationToken">Stops the shrinking, and returns the conflict as it stands.</param>
    /// <exception cref="ArgumentException">A matching with these properties turned up.</exception>
    public static Conflict FindConflict(
        Market market,
        Properties require,
        TimeSpan? timeLimit = null,
        CancellationToken cancellationToken = default
    ) =>
        ConflictSearch.Find(GoalOf(market, require), timeLimit, cancellationToken)
        ?? throw new ArgumentException($"The market has a matching that is {require.InWords()}.", nameof(market));

    internal static Goal GoalOf(Market market, Demands required)
    {
        if (required.All.FirstOrDefault(property => property is not MatchingProperty) is { } other)
        {
            throw new InputException(
                $"the solver does not take {other.Name}, which is not a property of one matching. Test it with verify."
            );
        }

        return new Goal(market, required.BuiltIn) { Defined = required.Defined };
    }
}
