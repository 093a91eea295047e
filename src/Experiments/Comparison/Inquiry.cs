using System.Diagnostics;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Answers several questions about one market within one time limit, letting each answer inform the others.</summary>
internal sealed class Inquiry(
    Market market,
    IReadOnlyList<Question> optima,
    ComparisonOptions options,
    CancellationToken stop
)
{
    // Under overlapping regions Pareto efficiency takes a search, which may leave it undecided.
    private static readonly TimeSpan LongestAudit = TimeSpan.FromSeconds(0.25);

    private readonly List<(string Name, Audit Audit)> mechanisms = [];
    private readonly List<ExactAnswer> answers = [];

    /// <summary>All that the solves so far and the mechanisms' matchings show about a question.</summary>
    public ExactAnswer this[Question question]
    {
        get
        {
            if (
                answers.Find(answer => answer.Impossible && question.Require.Has(answer.Question.Require)) is
                { } impossible
            )
            {
                return impossible with { Question = question };
            }
            // What bounds a wider set of matchings bounds this one, and no rank is below 1.
            var wider = answers
                .Where(answer =>
                    answer.Question.Minimize == question.Minimize && question.Require.Has(answer.Question.Require)
                )
                .ToList();
            var bound = wider
                .Select(answer => answer.Bound)
                .Append(question.Minimize == Measure.RankSum ? market.StudentCount : 0)
                .Max();
            var known = answers
                .Select(answer => answer.Best)
                .OfType<Audit>()
                .Concat(mechanisms.Select(run => run.Audit))
                .Aggregate(ExactAnswer.Unknown(question) with { Bound = bound }, (best, audit) =>
                    best.IsBeatenBy(audit) ? best with { Best = audit } : best
                );
            // Where both properties can be had, the best matching with both is also either compromise.
            var settled =
                question.Measures.Length < 2
                    ? known.Proved
                    : wider.Any(answer => answer.Settled && answer.Question == question)
                        || this[new(Vocabulary.DefaultRequired, Measure.RankSum)] is { Settled: true, Best: not null };
            return known with { Settled = settled };
        }
    }

    /// <exception cref="InconsistencyException">The mechanism breaks a guarantee that takes this closer look to check.</exception>
    public void Add(Mechanism mechanism, Audit audit)
    {
        var (full, promised) = (InFull(audit), mechanism.GuaranteesOn(market));
        if (full.Against(promised).ToList() is [var witness, ..])
        {
            throw new InconsistencyException(
                $"{mechanism.Name} guarantees a matching that is {promised.InWords()}, but {witness}."
            );
        }

        mechanisms.Add((mechanism.Name, full));
    }

    /// <summary>Existence may take half of the time. The other questions share what is left, and those cut short get what the rest did not use.</summary>
    public void Run()
    {
        var clock = Stopwatch.StartNew();
        var given = new Dictionary<Question, TimeSpan>();
        Attempt(Question.Existence, 2);
        List<Question> questions = [.. optima.Distinct()];
        foreach (var pass in new[] { questions, [Question.Existence, .. questions] })
        {
            foreach (var (index, question) in pass.Index())
                Attempt(question, pass.Skip(index).Count(later => !this[later].Settled));
        }

        void Attempt(Question question, int sharing)
        {
            var share = (options.TimeLimit - clock.Elapsed) / Math.Max(1, sharing);
            // A solve starts afresh, so a second one needs clearly more time to get further.
            if (
                stop.IsCancellationRequested
                || share <= 1.5 * given.GetValueOrDefault(question)
                || this[question].Settled
            )
            {
                return;
            }

            given[question] = share;
            options.Progress(question);
            var answer = options.Solver(market, question, share, stop);
            answers.Add(answer with { Best = answer.Best is { } best ? InFull(best) : null });
            CrossCheck.Run(mechanisms, answers);
        }
    }

    // Checks once every property that a question asks for, since each matching is held against each question.
    private Audit InFull(Audit audit)
    {
        var asked = optima.Aggregate(Properties.Feasible, (all, question) => all | question.Require);
        using var deadline = new CancellationTokenSource(
            market.Quotas.Tree is null ? Timeout.InfiniteTimeSpan : LongestAudit
        );
        return audit.Checked.Has(asked) ? audit : Audit.Of(audit.Matching, asked, deadline.Token);
    }
}
