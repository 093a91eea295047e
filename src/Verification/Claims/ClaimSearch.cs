using System.Collections.Concurrent;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.ExceptionServices;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>What one shard established about the units Shard, Shard + Shards, Shard + 2 Shards, ...</summary>
/// <param name="Shard">From 0.</param>
/// <param name="Shards">How many share the search.</param>
/// <param name="Markets">Covered by the units that passed; 0 beside a failure.</param>
/// <param name="Reached">All its units below this one passed. It is the number of units when all did.</param>
/// <param name="FirstFailure">The lowest unit that it saw fail.</param>
internal sealed record ClaimTally(int Shard, int Shards, BigInteger Markets, long Reached, long? FirstFailure)
{
    /// <summary>Whether running the shard again could add nothing.</summary>
    public bool IsFinished(long units) => Reached == (FirstFailure ?? units);
}

/// <summary>
/// A search for a counterexample, as a sequence of numbered units that the claim and the scope alone fix.
/// The answer comes from the lowest unit that fails, so it is the same however the units are shared out.
/// </summary>
internal abstract class ClaimSearch(Claim claim, ClaimScope scope)
{
    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentDictionary<long, UnitResult> failures = new();

    public Claim Claim => claim;

    public ClaimScope Scope => scope;

    public abstract long Units { get; }

    /// <summary>The threads to run on.</summary>
    public int Workers { get; set; } = Environment.ProcessorCount;

    /// <summary>The search, however long it would take. It refuses only what cannot even be divided into units.</summary>
    public static ClaimSearch For(Claim claim, ClaimScope scope)
    {
        if (scope.Students < 1 || scope.Schools < 1 || scope.Samples < 1)
            throw new InputException("the numbers of students, schools and samples must be at least 1.");
        if (claim.Mechanism is Mechanism { Declaration: var declared })
        {
            if (!declared.Covers(scope.Constraints.Kinds()))
            {
                throw new InputException(
                    $"{declared.Name} does not handle {Declaration.InWords(scope.Constraints.Kinds())}; it handles {declared.HandlesInWords}."
                );
            }

            if (scope is { Constraints: ClaimConstraints.Minimum, Partial: true })
            {
                throw new InputException(
                    $"{declared.Name} refuses a market that has both a minimum and a short list, so it cannot be tested on those. Use complete lists."
                );
            }
        }
        return scope.Samples is null ? new ExhaustiveSearch(claim, scope) : new SampledSearch(claim, scope);
    }

    public static ClaimSearch ForOneMachine(Claim claim, ClaimScope scope)
    {
        var search = For(claim, scope);
        search.ThrowIfTooLong();
        return search;
    }

    /// <summary>Refuses a search that one machine would not finish in hours.</summary>
    public virtual void ThrowIfTooLong() { }

    public ClaimVerdict RunAll(IProgress<double>? progress, CancellationToken cancellation) =>
        Combine([Run(0, 1, progress, cancellation)], cancellation);

    /// <summary>Runs one shard's units in order, until one fails or it is cancelled.</summary>
    public ClaimTally Run(int shard, int shards, IProgress<double>? progress, CancellationToken cancellation)
    {
        var (gate, sinceReport) = (new Lock(), Stopwatch.StartNew());
        var (next, reached, failure, markets) = ((long)shard, Units, Units, BigInteger.Zero);
        ExceptionDispatchInfo? fault = null;
        Task.WaitAll(
            [
                .. Enumerable
                    .Range(0, Workers)
                    .Select(_ =>
                        Task.Factory.StartNew(
                            Work,
                            CancellationToken.None,
                            TaskCreationOptions.LongRunning,
                            TaskScheduler.Default
                        )
                    ),
            ],
            CancellationToken.None
        );
        fault?.Throw();
        return failure < Units
            ? new(shard, shards, 0, Math.Min(reached, failure), failure)
            : new(shard, shards, markets, reached, null);

        void Work()
        {
            long unit;
            while ((unit = Interlocked.Add(ref next, shards) - shards) < Volatile.Read(ref failure))
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    Record(unit, RunUnit(unit, cancellation), null);
                }
                catch (OperationCanceledException)
                {
                    lock (gate)
                        reached = Math.Min(reached, unit);
                    return;
                }
                catch (Exception error)
                {
                    Record(unit, default, ExceptionDispatchInfo.Capture(error));
                }
            }
        }

        // An exception competes with the counterexamples by its unit, so that it too is the same in every run.
        void Record(long unit, UnitResult result, ExceptionDispatchInfo? error)
        {
            lock (gate)
            {
                markets += result.Markets;
                if ((error is not null || result.Failure is not null) && unit < failure)
                    (failure, fault, failures[unit]) = (unit, error, result);
                if (error is not null || sinceReport.Elapsed < ReportInterval)
                    return;
                sinceReport.Restart();
                progress?.Report((double)unit / Units);
            }
        }
    }

    /// <summary>The verdict from one tally for each shard. A failing unit that ran elsewhere is run again here.</summary>
    public ClaimVerdict Combine(IReadOnlyList<ClaimTally> tallies, CancellationToken cancellation)
    {
        if (
            tallies.Count == 0
            || tallies.Any(tally => tally.Shards != tallies.Count)
            || !tallies.Select(tally => tally.Shard).Order().SequenceEqual(Enumerable.Range(0, tallies.Count))
        )
        {
            throw new InputException("a verdict needs the result of every shard, once each.");
        }

        var (reached, markets) = (
            tallies.Min(tally => tally.Reached),
            tallies.Aggregate(BigInteger.Zero, (sum, tally) => sum + tally.Markets)
        );
        if (tallies.Min(tally => tally.FirstFailure) is { } unit)
        {
            var failed = failures.GetValueOrDefault(unit).Failure
                ?? RunUnit(unit, CancellationToken.None).Failure
                ?? throw new InputException(
                    $"unit {unit} of the search failed in its shard and passes now. The mechanism has changed, or depends on more than the market."
                );
            return Refutation(failed, unit, Math.Min(reached, unit), cancellation);
        }
        if (reached < Units)
            return new(ClaimStatus.Unknown, markets);
        return markets == MarketsBefore(Units)
            ? new(ClaimStatus.Holds, markets)
            : throw new InconsistencyException(
                $"the search covered {markets} markets, and its scope has {MarketsBefore(Units)}."
            );
    }

    /// <summary>The markets known to pass once all units below this one have, counted apart from the units' own counts.</summary>
    protected abstract BigInteger MarketsBefore(long unit);

    protected abstract UnitResult RunUnit(long unit, CancellationToken cancellation);

    /// <summary>The verdict when <paramref name="unit"/> failed and all units below <paramref name="reached"/> passed.</summary>
    protected abstract ClaimVerdict Refutation(
        Refuting failed,
        long unit,
        long reached,
        CancellationToken cancellation
    );

    protected sealed record Refuting(StrictMarket Lists, Counterexample Counterexample);

    protected readonly record struct UnitResult(BigInteger Markets, Refuting? Failure = null);
}
