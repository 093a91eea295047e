using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A sweep of every market of a scope, in which all units of one size come before those of the next.</summary>
internal abstract class SizeBySizeSearch : ClaimSearch
{
    protected const string ShardsAdvice = " A cluster can share them out; see constrained slurm --help.";

    // The work of a size grows about as the square root of its markets when branching, and faster otherwise.
    private readonly Lazy<double[]> effort;

    protected SizeBySizeSearch(Claim claim, ClaimScope scope)
        : base(claim, scope)
    {
        if (Math.Max(scope.Students, scope.Schools) > QuotaFamily.LongestSide)
            throw TooLarge();
        Sizes = [.. scope.SmallestFirst()];
        effort = new(() => Array.ConvertAll(Sizes, size => Math.Sqrt((double)MarketCount.At(claim, size))));
    }

    public sealed override long Units => FirstUnitOfSize[^1];

    protected ClaimScope[] Sizes { get; }

    /// <summary>Size i owns the units from entry i up to entry i + 1.</summary>
    protected abstract long[] FirstUnitOfSize { get; }

    public sealed override int SizeIndexOf(long unit) => OwnerOf(unit, FirstUnitOfSize);

    public sealed override double ShareBefore(long unit)
    {
        var size = SizeIndexOf(unit);
        var within = (double)(unit - FirstUnitOfSize[size]) / (FirstUnitOfSize[size + 1] - FirstUnitOfSize[size]);
        return (effort.Value.Take(size).Sum() + (within * effort.Value[size])) / effort.Value.Sum();
    }

    /// <summary>0, then the running totals.</summary>
    protected static long[] Starts(IEnumerable<long> counts)
    {
        List<long> starts = [0];
        foreach (var count in counts)
            starts.Add(starts[^1] + count);
        return [.. starts];
    }

    /// <summary>The last entry that is at most the unit.</summary>
    protected static int OwnerOf(long unit, long[] starts)
    {
        var found = Array.BinarySearch(starts, unit);
        var owner = found >= 0 ? found : ~found - 1;
        while (owner + 1 < starts.Length && starts[owner + 1] == unit)
            owner++;
        return owner;
    }

    protected sealed override Coverage CoverageBefore(long unit, IReadOnlyList<ClaimTally> tallies)
    {
        var completed = Sizes[..SizeIndexOf(unit)];
        return new(
            MarketCount.Sum(completed.Select(size => MarketCount.At(Claim, size))),
            MarketCount.Sum(tallies.SelectMany(tally => tally.PassedOver.Take(completed.Length))),
            completed
        );
    }

    protected sealed override ClaimVerdict Refutation(
        Refuting failed,
        long unit,
        Coverage before,
        CancellationToken cancellation
    )
    {
        var size = SizeIndexOf(unit);
        var shown = Shown(failed, Sizes[size], cancellation);
        return new(ClaimStatus.Refuted, before, shown.Counterexample, isMinimal: before.Sizes.Count() == size);
    }

    /// <summary>The counterexample to report, of the size of the one found.</summary>
    protected virtual Refuting Shown(Refuting failed, ClaimScope size, CancellationToken cancellation) => failed;

    /// <summary>No sweep's word is taken for a counterexample: the real mechanism and the checkers must show it.</summary>
    protected Refuting Confirm(SweptMarket failed, CancellationToken cancellation)
    {
        // Only a definition can take long in so small a market.
        var judge = new Judge(Claim, Scope, Claim.Definitions.Any() ? cancellation : CancellationToken.None);
        if (judge.Examine(failed, everyLie: true) is { } counterexample)
            return new(failed, counterexample);
        throw Claim.IsOpaque
            ? new MechanismException(
                Claim.Mechanism is IQuestioningMechanism
                    ? "the mechanism gave two answers for this market. Assign and Match must agree, and depend on the market alone."
                    : "the mechanism failed the claim in this market and passed when asked again. Its answer must depend on the market alone.",
                failed.ToMarket()
            )
            : new InconsistencyException(
                $"in testing \"{Claim}\", the sweep and a direct test disagree on a market of size {failed.Students}x{failed.Schools}."
            );
    }

    protected InputException TooLarge(string more = "") =>
        new(
            $"there are {MarketCount.InWords(Claim, Scope)} markets up to {Scope.Size}, too many to try them all. Use a smaller size, or try random ones with --samples N.{more}"
        );
}
