using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Holds every answer of the solver against every matching in hand, whoever made it.</summary>
internal static class CrossCheck
{
    private const int MostPairsShown = 40;

    /// <exception cref="InconsistencyException">A matching contradicts an answer.</exception>
    public static void Run(IEnumerable<(string Name, Audit Audit)> mechanisms, IReadOnlyCollection<ExactAnswer> answers)
    {
        var matchings = mechanisms
            .Concat(
                answers
                    .Where(answer => answer.Best is not null)
                    .Select(answer => (Name: $"the solver (asked for {answer.Question})", Audit: answer.Best!))
            )
            .ToList();
        foreach (var answer in answers)
        {
            if (answer.Best is { } best && !best.Satisfies(answer.Question.Require & ~best.Undecided))
            {
                throw Evidence(
                    $"the solver was asked for a matching that is {answer.Question}, and returned one that is not.",
                    best
                );
            }

            foreach (var (name, audit) in matchings)
            {
                if (Contradiction(answer, audit) is { } claim)
                {
                    throw Evidence(
                        $"the solver {claim}, but {name} has such a matching{Values(answer.Question, audit)}.",
                        audit
                    );
                }
            }
        }
    }

    private static string? Contradiction(ExactAnswer answer, Audit audit)
    {
        var required = answer.Question.Require;
        if (answer.Settled && answer.IsBeatenBy(audit))
        {
            return answer.Best is { } best
                ? $"proved that the best matching that is {required.InWords()} is one{Values(answer.Question, best)}"
                : $"called a matching that is {required.InWords()} impossible";
        }
        return
            answer.Question.Minimize is { } measure
            && audit.ValueOf(measure) < answer.Bound
            && audit.Satisfies(required)
            ? $"proved {Vocabulary.Name(measure)} to be at least {answer.Bound} in a matching that is {required.InWords()}"
            : null;
    }

    private static string Values(Question question, Audit audit) =>
        question.Minimize is null
            ? ""
            : $" with {Words.List(question.Measures.Select(measure => $"{Vocabulary.Name(measure)} {audit.ValueOf(measure)}"))}";

    private static InconsistencyException Evidence(string contradiction, Audit audit)
    {
        var pairs = audit.Matching.Market.Students.Select(student =>
            $"{student} at {audit.Matching.SchoolOf(student)?.Name ?? "no school"}"
        );
        return new($"{contradiction}\nThe matching: {Words.List(pairs, most: MostPairsShown)}.");
    }
}
