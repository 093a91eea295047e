using System.Collections.Concurrent;
using System.Numerics;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A market that refutes the claim, as the search holds it and as the user sees it.</summary>
internal sealed record Refuting(StrictMarket Lists, Counterexample Counterexample);

/// <summary>The markets that a unit covered, or the first in it that fails.</summary>
internal readonly record struct UnitResult(BigInteger Markets, Refuting? Failure = null);

/// <summary>
/// A search for a counterexample, as a sequence of numbered units that the claim and the scope alone fix.
/// The answer comes from the lowest unit that fails, so it is the same however the units are shared out.
/// </summary>
internal abstract class ClaimSearch(Claim claim, ClaimScope scope)
{
    private readonly ConcurrentDictionary<long, Refuting> failures = new();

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
        var run = new ShardRun(this, shard, shards, progress);
        var tally = run.Run(cancellation);
        if (tally.FirstFailure is { } unit)
            failures[unit] = run.Failure!;
        return tally;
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

        var reached = tallies.Min(tally => tally.Reached);
        var markets = tallies.Aggregate(BigInteger.Zero, (sum, tally) => sum + tally.Markets);
        if (tallies.Min(tally => tally.FirstFailure) is { } unit)
        {
            var failed = failures.GetValueOrDefault(unit)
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

    public abstract UnitResult RunUnit(long unit, CancellationToken cancellation);

    /// <summary>The markets known to pass once all units below this one have, counted apart from the units' own counts.</summary>
    protected abstract BigInteger MarketsBefore(long unit);

    /// <summary>The verdict when <paramref name="unit"/> failed and all units below <paramref name="reached"/> passed.</summary>
    protected abstract ClaimVerdict Refutation(
        Refuting failed,
        long unit,
        long reached,
        CancellationToken cancellation
    );
}
