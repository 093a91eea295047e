using System.Collections.Concurrent;
using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Every market of a scope, smallest first, by leaving the market undecided and splitting only on what a run reads.
/// A unit is some openings of one pass.
/// </summary>
internal sealed class BranchingSearch : SizeBySizeSearch
{
    /// <summary>Up to so many students times schools, the real mechanism runs on a member of every class.</summary>
    private const int UsualPairsCompared = 12;

    // Each possible list is a bit that every question about it must read.
    private const int MostLists = 5040;

    // So few runs of the simple sweep take about a second.
    private const int MostRunsRepeated = 1_000_000;

    // Some 50,000 times the markets of regional at 4x4, where a sweep takes minutes.
    private const double MostMarkets = 1e21;

    // The classes' sizes are added in 128 bits.
    private const double MostMarketsCounted = 1e38;

    private readonly OpenDemands demands;
    private readonly Pass[] passes;

    // Pass i owns the units firstUnit[i]..firstUnit[i + 1].
    private readonly long[] firstUnit;
    private readonly ConcurrentBag<PassSweep> idle = [];

    public BranchingSearch(Claim claim, ClaimScope scope, int pairsCompared = UsualPairsCompared)
        : base(claim, scope)
    {
        if ((double)MarketCount.At(claim, scope) > MostMarketsCounted)
            throw TooLarge();
        demands = new(claim);
        var bySize = Array.ConvertAll(Sizes, size =>
            new BranchingPlan(claim, size, size.Students * size.Schools <= pairsCompared).Passes().ToList()
        );
        passes = [.. bySize.SelectMany(each => each)];
        firstUnit = Starts(passes.Select(pass => (long)pass.Units.Length));
        FirstUnitOfSize = Starts(bySize.Select(each => each.Sum(pass => (long)pass.Units.Length)));
    }

    protected override long[] FirstUnitOfSize { get; }

    public static bool Takes(Claim claim, ClaimScope scope) =>
        Math.Max(scope.Students, scope.Schools) <= Seating.LongestSide
        && StrictLists.Count(scope.Schools, scope.Partial) <= MostLists
        && StrictLists.Count(scope.Students, scope.Partial) << (scope.Ties ? scope.Students - 1 : 0) <= MostLists
        && (scope.Family.Kinds & ~OpenQuotas.Handled) == 0
        && (claim.Mechanism is null || Form.Of(claim.Mechanism) is not null)
        && OpenDemands.CanTake(claim);

    public override void ThrowIfTooLong()
    {
        var masterLists = Claim.Reads.HasFlag(Reads.MasterList) ? Combinatorics.Factorial(Scope.Students) : 1;
        if ((double)(MarketCount.At(Claim, Scope) / masterLists) > MostMarkets)
            throw TooLarge(ShardsAdvice);
    }

    public override UnitResult RunUnit(long unit, CancellationToken cancellation)
    {
        var index = OwnerOf(unit, firstUnit);
        var pass = passes[index];
        if (!idle.TryTake(out var sweep) || !ReferenceEquals(sweep.Pass, pass))
            sweep = new(Claim, demands, pass);
        var markets = BigInteger.Zero;
        var passedOver = BigInteger.Zero;
        foreach (var opening in pass.Units[unit - firstUnit[index]])
        {
            if (sweep.Run(opening, cancellation) is { } failed)
                return new(0, Confirm(failed, cancellation));
            markets += sweep.Covered * opening.Weight;
            passedOver += sweep.PassedOver * opening.Weight;
        }

        idle.Add(sweep);
        return pass.Counts ? new(markets) { PassedOver = passedOver } : default;
    }

    // Both sweeps then show the same counterexample, wherever the simple one can find its own at once.
    protected override Refuting Shown(Refuting failed, ClaimScope size, CancellationToken cancellation) =>
        Claim.Definitions.Any()
            ? failed
            : SimpleSearch.QuickFailure(Claim, size, MostRunsRepeated, Workers, cancellation) ?? failed;
}
