using System.Diagnostics;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Runs the mechanisms of a comparison, so that a slow one holds up neither the others nor the solves.</summary>
internal sealed class MechanismRuns
{
    private const double ShareOfSlowOnes = 1.0 / 3;
    private static readonly TimeSpan LeastForSlowOnes = TimeSpan.FromSeconds(0.75);

    private readonly Market market;
    private readonly long seed;
    private bool referenceUsedLottery;

    /// <exception cref="InconsistencyException">A mechanism breaks a guarantee.</exception>
    public MechanismRuns(Market market, ComparisonOptions options, CancellationToken stop)
    {
        this.market = market;
        seed = options.Seed;
        var rows = new Dictionary<Mechanism, MechanismRow>();
        var slow = options
            .Mechanisms.Where(each => each.Declaration.Covers(market.Quotas.Kinds) && !each.IsQuickOn(market))
            .ToList();

        using var overall = Deadline.After(options.MechanismsAlone ? null : options.TimeToFinish(), stop);
        foreach (var mechanism in options.Mechanisms.Except(slow))
            rows[mechanism] = Run(mechanism, overall.Token);
        if (market.Quotas.Has(~ConstraintKinds.FixedStudents) && !overall.IsCancellationRequested)
            Reference = RunReference();

        var budget = new[] { options.TimeLeft() * ShareOfSlowOnes, LeastForSlowOnes }.Max();
        var clock = Stopwatch.StartNew();
        foreach (var (index, mechanism) in slow.Index())
        {
            using var turn = Deadline.After((budget - clock.Elapsed) / (slow.Count - index), overall.Token);
            rows[mechanism] = RunAside(mechanism, turn.Token);
        }
        Rows = [.. options.Mechanisms.Select(mechanism => rows[mechanism])];
    }

    /// <summary>Also those that refuse the market or did not finish.</summary>
    public List<MechanismRow> Rows { get; }

    /// <summary>Null when the market has capacities only.</summary>
    public ReferenceRow? Reference { get; }

    public bool LotteryUsed => referenceUsedLottery || Rows.Exists(row => row.LotteryUsed);

    private static MechanismRow Unfinished(Mechanism mechanism) =>
        new(mechanism, null, $"{mechanism.Name} did not finish in the time given; run has no limit.");

    // Deciding whether it takes the market can be slow too, and cannot be stopped, so the thread is left behind if need be.
    private MechanismRow RunAside(Mechanism mechanism, CancellationToken stop)
    {
        var run = Task.Factory.StartNew(
            () => Run(mechanism, stop),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            return run.WaitAsync(stop).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            return Unfinished(mechanism);
        }
    }

    private MechanismRow Run(Mechanism mechanism, CancellationToken stop)
    {
        if (mechanism.Refusal(market) is { } refusal)
            return new(mechanism, null, refusal);
        try
        {
            stop.ThrowIfCancellationRequested();
            var outcome = mechanism.Run(market, seed, TieBreaking.SingleLottery, null, stop);
            return new(mechanism, Guarantees.Audit(mechanism, outcome.Matching), null)
            {
                Promised = Promised(mechanism, outcome),
                LotteryUsed = outcome.LotteryUsed,
            };
        }
        catch (OperationCanceledException)
        {
            return Unfinished(mechanism);
        }
    }

    private Demands Promised(Mechanism mechanism, Outcome outcome)
    {
        var promised = mechanism.GuaranteesOn(market);
        // Without such caps the two kinds of nonwastefulness are one, and naming the strong one lets questions share a solve.
        var caps = ConstraintKinds.RegionalCaps | ConstraintKinds.TypeCaps | ConstraintKinds.Ceilings;
        if (promised.Has(Properties.Nonwasteful) && !market.Quotas.Has(caps))
            promised = (promised & ~Properties.Nonwasteful) | Properties.StronglyNonwasteful;
        // The defined guarantees speak of strict lists, which the lottery made and the market does not have.
        var defined = outcome.LotteryUsed ? [] : mechanism.Declaration.AlsoGuarantees;
        return new Demands(defined.Select(Catalog.Standard.Find).OfType<MatchingProperty>()).And(promised);
    }

    private ReferenceRow RunReference()
    {
        var outcome = Mechanism.Named("da").Run(market.With(new Quotas(market.Quotas.Capacity)), seed);
        referenceUsedLottery = outcome.LotteryUsed;
        return new(Audit.Of(new Matching(market, outcome.Matching.SchoolIndex)));
    }
}
