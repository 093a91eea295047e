using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Holds every answer of the solver against every matching in hand, whoever made it.</summary>
internal static class CrossCheck
{
    private const int MostPairsShown = 40;

    /// <exception cref="InconsistencyException">A mechanism's matching lacks a property that it guarantees.</exception>
    public static void Guarantee(string mechanism, Audit audit, Demands promised, TimedChecks checks)
    {
        if (checks.FirstFailed(audit, promised) is not { } failed)
            return;
        var witness = Audit.Of(audit.Matching, new Demands([failed])).AgainstOnly(failed).First();
        throw new InconsistencyException(
            $"{mechanism} guarantees a matching that is {promised.InWords()}, but {witness}."
        );
    }

    /// <exception cref="InconsistencyException">A matching contradicts an answer.</exception>
    public static void Run(
        IEnumerable<(string Name, Audit Audit)> mechanisms,
        IReadOnlyCollection<ExactAnswer> answers,
        TimedChecks checks
    )
    {
        var found = answers.Where(answer => answer.Best is not null);
        var matchings = mechanisms
            .Concat(found.Select(answer => ($"the solver (asked for {answer.Question})", answer.Best!)))
            .ToList();
        foreach (var answer in answers)
        {
            if (answer.Best is { } best && checks.FirstFailed(best, answer.Question.Require) is not null)
            {
                throw Evidence(
                    $"the solver was asked for a matching that is {answer.Question}, and returned one that is not.",
                    best
                );
            }

            foreach (var (name, audit) in matchings)
            {
                if (Contradiction(answer, audit, checks) is { } claim)
                {
                    throw Evidence(
                        $"the solver {claim}, but {name} has such a matching{Values(answer.Question, audit)}.",
                        audit
                    );
                }
            }
        }
    }

    private static string? Contradiction(ExactAnswer answer, Audit audit, TimedChecks checks)
    {
        var required = answer.Question.Require;
        if (answer.Settled && answer.IsBeatenBy(audit, checks))
        {
            return answer.Best is { } best
                ? $"proved that the best matching that is {required.InWords()} is one{Values(answer.Question, best)}"
                : $"called a matching that is {required.InWords()} impossible";
        }
        var measure = answer.Question.Minimize;
        var isBelowBound = measure is not null && checks.ValueOf(audit, measure) < answer.Bound;
        return isBelowBound && checks.Satisfies(audit, required)
            ? $"proved {measure} to be at least {answer.Bound} in a matching that is {required.InWords()}"
            : null;
    }

    private static string Values(Question question, Audit audit) =>
        question.Minimize is null
            ? ""
            : $" with {Words.List(question.Measures.Select(measure => $"{measure.Name} {audit.ValueOf(measure)}"))}";

    private static InconsistencyException Evidence(string contradiction, Audit audit)
    {
        var pairs = audit.Matching.Market.Students.Select(student =>
            $"{student} at {audit.Matching.SchoolOf(student)?.Name ?? "no school"}"
        );
        return new($"{contradiction}\nThe matching: {Words.List(pairs, most: MostPairsShown)}.");
    }
}
