using System.Diagnostics;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Answers several questions about one market within one time limit, letting each answer inform the others.</summary>
/// <param name="market">The market.</param>
/// <param name="mechanisms">The mechanisms' matchings, which may be the best known for a question.</param>
/// <param name="options">The solver.</param>
/// <param name="checks">Holds one question's matching against another.</param>
internal sealed class Inquiry(
    Market market,
    IReadOnlyList<(string Name, Audit Audit)> mechanisms,
    ComparisonOptions options,
    TimedChecks checks
)
{
    // A solve starts afresh, so a second one needs clearly more time to get further.
    private const double WorthRepeating = 1.5;

    private static readonly Question BestBoth = new(Vocabulary.DefaultRequired, Measure.RankSum);

    private readonly List<ExactAnswer> answers = [];

    /// <summary>It is easy, it bounds every other rank sum, and its optimum is Pareto efficient and so wastes nothing.</summary>
    public static Question Feasible { get; } = new(Properties.Feasible, Measure.RankSum);

    /// <summary>Whether a solve left out a method for want of memory.</summary>
    public bool MemoryRanShort => answers.Exists(answer => answer.MemoryRanShort);

    /// <summary>All that the solves so far and the mechanisms' matchings show about a question.</summary>
    public ExactAnswer this[Question question]
    {
        get
        {
            // What is impossible for a wider set of matchings, or bounds it, does so for this one.
            var wider = answers.FindAll(answer => question.Require.Has(answer.Question.Require));
            if (wider.Find(answer => answer.Impossible) is { } impossible)
                return impossible with { Question = question };
            var bounds = wider
                .Where(answer => answer.Question.Minimize == question.Minimize)
                .Select(answer => answer.Bound);
            var known = ExactAnswer.Unknown(question) with
            {
                Bound = bounds.Append(question.Minimize?.Floor(market) ?? ExactAnswer.NoBound).Max(),
            };
            var found = answers.Select(answer => answer.Best).OfType<Audit>();
            foreach (var audit in found.Concat(mechanisms.Select(run => run.Audit)))
            {
                if (known.IsBeatenBy(audit, checks))
                    known = known with { Best = audit };
            }
            return known with
            {
                Settled = question.Measures.Count < 2 ? known.Proved : IsSettledInEveryMeasure(question),
            };
        }
    }

    /// <summary>
    /// Existence may take half of the time, and <see cref="Feasible"/> half of the rest. The other questions share what is
    /// left, and those cut short get what the rest did not use. The lesser questions together count as one of the main ones.
    /// </summary>
    public void Run(
        IReadOnlyList<Question> main,
        IReadOnlyList<Question> lesser,
        TimeSpan limit,
        CancellationToken stop
    )
    {
        var clock = Stopwatch.StartNew();
        var given = new Dictionary<Question, TimeSpan>();
        List<Question> minor = [.. lesser.Except([Feasible, .. main])];
        List<Question> questions = [.. main.Distinct(), .. minor];
        Attempt(Question.Existence, 0.5);
        Attempt(Feasible, 0.5);
        foreach (var pass in new[] { questions, [Question.Existence, Feasible, .. questions] })
        {
            foreach (var (index, question) in pass.Index())
            {
                var open = pass.Skip(index).Where(later => !this[later].Settled).ToList();
                if (open.Contains(question))
                    Attempt(question, Weight(question) / open.Sum(Weight));
            }
        }

        double Weight(Question question) => minor.Contains(question) ? 1.0 / minor.Count : 1;

        void Attempt(Question question, double fraction)
        {
            var share = (limit - clock.Elapsed) * fraction;
            var isWorthIt = share > WorthRepeating * given.GetValueOrDefault(question);
            if (stop.IsCancellationRequested || !isWorthIt || this[question].Settled)
                return;
            given[question] = share;
            options.Progress(question);
            try
            {
                answers.Add(options.Solver(market, question, share, stop));
            }
            catch (InputException) when (minor.Contains(question))
            {
                // A guarantee's model is too large for this market, so the gap stays a range.
                given[question] = limit;
            }
            CrossCheck.Run(mechanisms, answers, checks);
        }
    }

    private bool IsSettledInEveryMeasure(Question question)
    {
        if (answers.Exists(answer => answer.Settled && answer.Question == question))
            return true;
        // Where both properties can be had, the best matching with both is also either compromise.
        var isCompromise = Optimum.All.Any(optimum => optimum.IsCompromise && optimum.Question == question);
        return isCompromise && this[BestBoth] is { Settled: true, Best: not null };
    }
}
