using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Answers a question within a time limit. Tests put brute force, or a faulty solver, in the real one's place.</summary>
internal delegate ExactAnswer ExactSolver(Market market, Question question, TimeSpan limit, CancellationToken stop);

/// <summary>What is known about a question.</summary>
/// <param name="Question">The question.</param>
/// <param name="Best">The best matching found, if any.</param>
/// <param name="Bound">No matching that qualifies has less of the measure minimised.</param>
/// <param name="Settled">Nothing is left to search: no matching qualifies, or Best is best in all the question's measures.</param>
internal sealed record ExactAnswer(Question Question, Audit? Best, long Bound, bool Settled)
{
    /// <summary>The bound while nothing is proved. A defined measure may be negative.</summary>
    public const long NoBound = long.MinValue;

    public bool MemoryRanShort { get; init; }

    /// <summary>Why fairness and strong nonwastefulness cannot be had together, if that was looked for.</summary>
    public Conflict? Conflict { get; init; }

    public bool Impossible => Settled && Best is null;

    /// <summary>Whether Best has the least of the measure minimised, though it may not have the least rank sum among its equals.</summary>
    public bool Proved => Best is not null && (Question.Minimize is not { } measure || Best.ValueOf(measure) == Bound);

    public static ExactAnswer Unknown(Question question) => new(question, null, NoBound, Settled: false);

    /// <summary>Whether the matching is shown to meet the question's requirements and to be better than Best.</summary>
    public bool IsBeatenBy(Audit other, TimedChecks checks)
    {
        // The properties that every audit has settled come first, since the rest and a defined measure can be slow.
        if (other == Best || !checks.Satisfies(other, Question.Require.BuiltIn & Audit.AlwaysChecked))
            return false;
        var theirs = Question.Measures.Select(measure => checks.ValueOf(other, measure)).ToList();
        if (theirs.Contains(null))
            return false;
        var ours = Best is null ? null : Question.Measures.Select(measure => Best.ValueOf(measure));
        var isBetter =
            ours is null
            || theirs.Zip(ours, (their, our) => their!.Value.CompareTo(our)).FirstOrDefault(order => order != 0) < 0;
        return isBetter && checks.Satisfies(other, Question.Require);
    }
}
