using System.Collections.Concurrent;
using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A market that refutes the claim, as the search holds it and as the user sees it.</summary>
internal sealed record Refuting(SweptMarket Lists, Counterexample Counterexample);

/// <summary>The markets that a unit went through, or the first in it that fails.</summary>
internal readonly record struct UnitResult(BigInteger Markets, Refuting? Failure = null)
{
    /// <summary>Those of them in which a premise is false.</summary>
    public BigInteger PassedOver { get; init; }
}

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
    /// <param name="claim">What to test.</param>
    /// <param name="scope">Where.</param>
    /// <param name="simple">Whether to use the simple sweep even if the branching one takes the claim.</param>
    public static ClaimSearch For(Claim claim, ClaimScope scope, bool simple = false)
    {
        ThrowIfMisused(claim, scope);
        return scope.Samples is not null ? new SampledSearch(claim, scope)
            : !simple && BranchingSearch.Takes(claim, scope) ? new BranchingSearch(claim, scope)
            : new SimpleSearch(claim, scope);
    }

    public static ClaimSearch ForOneMachine(Claim claim, ClaimScope scope)
    {
        var search = For(claim, scope);
        search.ThrowIfTooLong();
        return search;
    }

    /// <summary>Refuses a search that one machine would not finish in days.</summary>
    public virtual void ThrowIfTooLong() { }

    /// <summary>Which of the scope's sizes the unit belongs to, from 0.</summary>
    public virtual int SizeIndexOf(long unit) => 0;

    /// <summary>Roughly how much of the work lies before the unit, from 0 to 1.</summary>
    public virtual double ShareBefore(long unit) => (double)unit / Units;

    public abstract UnitResult RunUnit(long unit, CancellationToken cancellation);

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
        if (tallies.Min(tally => tally.FirstFailure) is { } unit)
        {
            var failed = failures.GetValueOrDefault(unit) ?? Replay(unit);
            return Refutation(failed, unit, CoverageBefore(Math.Min(reached, unit), tallies), cancellation);
        }

        var coverage = CoverageBefore(reached, tallies);
        if (reached < Units)
            return new(ClaimStatus.Unknown, coverage);
        var markets = MarketCount.Sum(tallies.Select(tally => tally.Markets));
        return markets == coverage.Markets
            ? new(ClaimStatus.Holds, coverage)
            : throw new InconsistencyException(
                $"the search covered {markets} markets, and its scope has {coverage.Markets}."
            );
    }

    /// <summary>What is known once all units below this one have passed. The markets are counted apart from the tallies.</summary>
    protected abstract Coverage CoverageBefore(long unit, IReadOnlyList<ClaimTally> tallies);

    /// <summary>The verdict when <paramref name="unit"/> failed.</summary>
    protected abstract ClaimVerdict Refutation(
        Refuting failed,
        long unit,
        Coverage before,
        CancellationToken cancellation
    );

    private static void ThrowIfMisused(Claim claim, ClaimScope scope)
    {
        if (scope.Students < 1 || scope.Schools < 1 || scope.Samples < 1)
            throw new InputException("the numbers of students, schools and samples must be at least 1.");
        if (
            scope.Quotas is { } given
            && (scope.Students, scope.Schools, scope.Constraints)
                != (given.StudentCount, given.SchoolCount, ClaimConstraints.Plain)
        )
        {
            throw new InputException("the market that gives the quotas also fixes the size and the constraints.");
        }

        if (claim.Truthful.Contains(Side.Schools) && !scope.Family.HasOneToOne)
        {
            throw new InputException(
                "school-strategyproof is about schools with one seat, and these quotas give them more."
            );
        }

        if (
            claim
                .BuiltInMechanisms.Select(mechanism => Refusals.Of(mechanism, scope))
                .OfType<string>()
                .FirstOrDefault() is
            { } refusal
        )
        {
            throw new InputException(refusal);
        }
    }

    private Refuting Replay(long unit) =>
        RunUnit(unit, CancellationToken.None).Failure
        ?? throw new InputException(
            $"unit {unit} of the search failed in its shard and passes now. The mechanism has changed, or depends on more than the market."
        );
}
