using System.Diagnostics;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>How a comparison is made.</summary>
/// <param name="Seed">Of the lottery that breaks ties for the mechanisms.</param>
/// <param name="TimeLimit">For the whole comparison, from <see cref="Started"/>. With 0 the mechanisms run alone.</param>
internal sealed record ComparisonOptions(long Seed, TimeSpan TimeLimit)
{
    public IReadOnlyList<Mechanism> Mechanisms { get; init; } = Mechanism.All;

    /// <summary>The user's own optimum, beside the usual ones.</summary>
    public Optimum? Asked { get; init; }

    /// <summary>Further columns.</summary>
    public IReadOnlyList<Shown> Shown { get; init; } = [];

    public ExactSolver Solver { get; init; } = new Exact().SolveAndExplain;

    /// <summary>Told of each solve as it starts.</summary>
    public Action<Question> Progress { get; init; } = _ => { };

    /// <summary>The clock of the time limit. By default it starts with the comparison.</summary>
    public Stopwatch? Started { get; init; }

    public bool MechanismsAlone => TimeLimit == TimeSpan.Zero;

    public TimeSpan TimeLeft() => TimeLimit - (Started?.Elapsed ?? TimeSpan.Zero);

    /// <summary>What is left for filling in the table.</summary>
    public TimeSpan TimeToFinish() => Comparison.Grace + (MechanismsAlone ? TimeSpan.Zero : TimeLeft());
}

/// <summary>The mechanisms and the exact optima on one market, checked against each other.</summary>
internal sealed class Comparison
{
    /// <summary>How long past the limit the mechanisms and the checks may go on, so that a short limit still fills the table.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.25);

    // Of the time limit, what one check of one matching may take.
    private const double ShareOfOneCheck = 0.025;

    // Of the time that the mechanisms leave, what the solves keep back for further columns.
    private const double ShareOfColumns = 0.2;

    /// <exception cref="InconsistencyException">A mechanism breaks a guarantee, or contradicts the solver.</exception>
    public Comparison(Market market, ComparisonOptions options, CancellationToken stop = default)
    {
        options = options with { Started = options.Started ?? Stopwatch.StartNew() };
        Market = market;
        Seed = options.Seed;
        var runs = new MechanismRuns(market, options, stop);
        LotteryUsed = runs.LotteryUsed;
        Reference = runs.Reference;
        var ran = runs.Rows.FindAll(row => row.Audit is not null);

        using var checking = Deadline.After(options.TimeToFinish(), stop);
        var checks = new TimedChecks(new[] { options.TimeLimit * ShareOfOneCheck, Grace }.Max(), checking.Token);
        ran.ForEach(row => CrossCheck.Guarantee(row.Name, row.Audit!, row.Promised, checks));

        List<Optimum> optima = [.. Optimum.All, .. options.Asked is { } asked ? [asked] : Array.Empty<Optimum>()];
        var own = ran.ConvertAll(row => row.Question);
        // The optimum under the guarantees that every method takes is quick, bounds the one under all, and often is it.
        var relaxed = own.Select(question =>
            question with
            {
                Require = question.Require.BuiltIn & Audit.AlwaysChecked,
            }
        );
        var inquiry = new Inquiry(market, ran.ConvertAll(row => (row.Name, row.Audit!)), options, checks);
        inquiry.Run(
            [.. optima.Select(optimum => optimum.Question)],
            [.. relaxed, .. own],
            options.TimeLeft() * (options.Shown.Count > 0 ? 1 - ShareOfColumns : 1),
            stop
        );

        Existence = inquiry[Question.Existence];
        Infeasible = inquiry[Inquiry.Feasible].Impossible;
        MemoryRanShort = inquiry.MemoryRanShort;
        Mechanisms = runs.Rows.ConvertAll(row => row.Audit is null ? row : row with { Own = inquiry[row.Question] });
        Optima = optima.ConvertAll(optimum => new OptimumRow(optimum, inquiry[optimum.Question]));
        var audits = ran.Concat<ComparisonRow>(Optima).Select(row => row.Audit).OfType<Audit>();
        Shown = new ShownColumns(options.Shown, audits, options.TimeToFinish(), stop);
    }

    public Market Market { get; }

    public long Seed { get; }

    public bool LotteryUsed { get; }

    public bool MemoryRanShort { get; }

    /// <summary>The reference has no values, since a definition may not expect an infeasible matching.</summary>
    public ShownColumns Shown { get; }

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
}
