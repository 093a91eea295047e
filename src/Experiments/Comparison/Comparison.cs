using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>How a comparison is made.</summary>
/// <param name="Seed">Of the lottery that breaks ties for the mechanisms.</param>
/// <param name="TimeLimit">For all the solves together.</param>
internal sealed record ComparisonOptions(long Seed, TimeSpan TimeLimit)
{
    public IReadOnlyList<Mechanism> Mechanisms { get; init; } = Mechanism.All;

    public ExactSolver Solver { get; init; } = Exact.SolveAndExplain;

    /// <summary>Told of each solve as it starts.</summary>
    public Action<Question> Progress { get; init; } = _ => { };
}

/// <summary>The mechanisms and the exact optima on one market, checked against each other.</summary>
internal sealed class Comparison
{
    // Asked first: it is easy, it bounds every other rank sum, and its optimum is Pareto efficient and so wastes nothing.
    private static readonly Question Feasible = new(Properties.Feasible, Measure.RankSum);

    /// <exception cref="InconsistencyException">A mechanism breaks a guarantee, or contradicts the solver.</exception>
    public Comparison(Market market, ComparisonOptions options, CancellationToken stop = default)
    {
        (Market, Seed) = (market, options.Seed);
        var rows = new List<MechanismRow>();
        foreach (var mechanism in options.Mechanisms)
        {
            var refusal = mechanism.Refusal(market);
            var outcome = refusal is null ? mechanism.Run(market, Seed) : null;
            LotteryUsed |= outcome?.LotteryUsed == true;
            rows.Add(new(mechanism, outcome is null ? null : Guarantees.Audit(mechanism, outcome.Matching), refusal));
        }
        if (market.Quotas.Kinds != ConstraintKinds.None)
        {
            var outcome = Mechanism.Named("da").Run(market.With(new Quotas(market.Quotas.Capacity)), Seed);
            LotteryUsed |= outcome.LotteryUsed;
            Reference = new(
                Audit.Of(
                    new Matching(market, outcome.Matching.SchoolIndex),
                    Properties.Feasible,
                    CancellationToken.None
                )
            );
        }

        var ran = rows.FindAll(row => row.Audit is not null);
        var own = ran.ConvertAll(OwnQuestion);
        // The optimum without the guarantees that the solver lacks is quick, bounds the one with them, and often is it.
        var relaxed = own.Select(question => question with { Require = question.Require & Certificate.Covered });
        var inquiry = new Inquiry(
            market,
            [Feasible, .. Optimum.All.Select(optimum => optimum.Question), .. relaxed, .. own],
            options,
            stop
        );
        ran.ForEach(row => inquiry.Add(row.Mechanism, row.Audit!));
        inquiry.Run();
        Existence = inquiry[Question.Existence];
        Infeasible = inquiry[Feasible].Impossible;
        Mechanisms = rows.ConvertAll(row => row.Audit is null ? row : row with { Own = inquiry[OwnQuestion(row)] });
        Optima = [.. Optimum.All.Select(optimum => new OptimumRow(optimum, WithUsualAudit(inquiry[optimum.Question])))];
    }

    public Market Market { get; }

    public long Seed { get; }

    public bool LotteryUsed { get; }

    /// <summary>About a matching that is fair and strongly nonwasteful.</summary>
    public ExactAnswer Existence { get; }

    /// <summary>Null when undecided.</summary>
    public bool? Exists => Existence.Settled ? !Existence.Impossible : null;

    /// <summary>Whether it is proved that no matching meets the quotas at all.</summary>
    public bool Infeasible { get; }

    /// <summary>Also those that refuse the market.</summary>
    public IReadOnlyList<MechanismRow> Mechanisms { get; }

    /// <summary>Null when the market has capacities only.</summary>
    public ReferenceRow? Reference { get; }

    public IReadOnlyList<OptimumRow> Optima { get; }

    public IEnumerable<ComparisonRow> Rows =>
        [.. Mechanisms, .. Reference is null ? [] : new[] { Reference }, .. Optima];

    private static ExactAnswer WithUsualAudit(ExactAnswer answer) =>
        answer with
        {
            Best = answer.Best is { } best ? Audit.Of(best.Matching) : null,
        };

    // Without regional caps the two kinds of nonwastefulness are one, and naming the strong one lets questions share a solve.
    private Question OwnQuestion(MechanismRow row)
    {
        var promised = row.Mechanism.GuaranteesOn(Market);
        if (promised.Has(Properties.Nonwasteful) && !Market.Quotas.Kinds.HasFlag(ConstraintKinds.RegionalCaps))
            promised = (promised & ~Properties.Nonwasteful) | Properties.StronglyNonwasteful;
        return new(promised, Measure.RankSum);
    }
}
