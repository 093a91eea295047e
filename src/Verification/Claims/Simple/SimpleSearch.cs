using System.Numerics;

namespace Constrained.Verification;

/// <summary>
/// Every market of a scope, smallest first, one by one through the real mechanism and the checkers. A unit is a run of
/// frames of one stage. Shards of format 1 rest on the numbering of the units.
/// </summary>
internal sealed class SimpleSearch : SizeBySizeSearch
{
    private const int MostProfiles = 1 << 24;
    private const long MostFrames = 1L << 60;
    private const long MostRuns = 5_000_000_000;
    private const long MostOpaqueRuns = 500_000_000;

    private readonly SweepStage[] stages;

    // Stage i owns the units firstUnit[i]..firstUnit[i + 1].
    private readonly long[] firstUnit;

    public SimpleSearch(Claim claim, ClaimScope scope)
        : this(claim, scope, onlyFullSize: false) { }

    private SimpleSearch(Claim claim, ClaimScope scope, bool onlyFullSize)
        : base(claim, scope)
    {
        if (!CanList(claim, scope))
            throw TooLarge();
        var bySize = Array.ConvertAll(Sizes, size => onlyFullSize && size != scope ? [] : StagesOf(claim, size));
        stages = [.. bySize.SelectMany(each => each)];
        if (MarketCount.Sum(stages.Select(stage => stage.Frames)) > MostFrames)
            throw TooLarge();
        firstUnit = Starts(stages.Select(stage => (long)stage.Units));
        FirstUnitOfSize = Starts(bySize.Select(each => each.Sum(stage => (long)stage.Units)));
    }

    /// <summary>The markets that are really tried, after symmetry.</summary>
    public BigInteger Runs => MarketCount.Sum(stages.Select(stage => stage.Frames * stage.Profiles));

    protected override long[] FirstUnitOfSize { get; }

    /// <summary>The first counterexample of exactly this size, or null if there is none or it could take more runs to find.</summary>
    public static Refuting? QuickFailure(
        Claim claim,
        ClaimScope size,
        long mostRuns,
        int workers,
        CancellationToken cancellation
    )
    {
        var renamings = Combinatorics.Factorial(size.Students) * Combinatorics.Factorial(size.Schools);
        if (MarketCount.At(claim, size) / renamings > mostRuns || !CanList(claim, size))
            return null;
        var search = new SimpleSearch(claim, size, onlyFullSize: true) { Workers = workers };
        if (search.Runs > mostRuns)
            return null;
        var run = new ShardRun(search, 0, 1, null);
        run.Run(cancellation);
        return run.Failure;
    }

    public override void ThrowIfTooLong()
    {
        if (Runs > (Claim.IsOpaque ? MostOpaqueRuns : MostRuns))
            throw TooLarge(ShardsAdvice);
    }

    public override UnitResult RunUnit(long unit, CancellationToken cancellation)
    {
        var index = OwnerOf(unit, firstUnit);
        var stage = stages[index];
        var sweep = new FrameSweep(Claim, stage, cancellation);
        var first = (unit - firstUnit[index]) * stage.FramesPerUnit;
        var markets = BigInteger.Zero;
        var passedOver = BigInteger.Zero;
        for (var number = first; number < first + stage.FramesPerUnit && number < stage.Frames; number++)
        {
            var (frame, weight) = stage.Frame(number);
            if (sweep.FirstFailure(frame) is { } failed)
                return new(0, Confirm(failed, cancellation));
            markets += weight * stage.ProfilesCounted;
            passedOver += weight * sweep.PassedOver;
        }

        return stage.Side == stages[0].Side ? new(markets) { PassedOver = passedOver } : default;
    }

    // The schools' lies need a second pass, over the one-to-one markets that the first has already counted.
    private static Side[] SidesOf(Claim claim) =>
        claim.IsOneToOne ? [Side.Schools] : [.. claim.Truthful.Prepend(Side.Students).Distinct()];

    private static SweepStage[] StagesOf(Claim claim, ClaimScope size) =>
        Array.ConvertAll(SidesOf(claim), side => new SweepStage(claim, size, side));

    private static bool CanList(Claim claim, ClaimScope scope)
    {
        var preferences = StrictLists.Count(scope.Schools, scope.Partial);
        var priorities = StrictLists.Count(scope.Students, scope.Partial) << (scope.Ties ? scope.Students - 1 : 0);
        BigInteger Profiles(Side side) =>
            side == Side.Students
                ? BigInteger.Pow(preferences, scope.Students)
                : BigInteger.Pow(priorities, scope.Schools);
        return priorities <= QuotaFamily.MostListed
            && SidesOf(claim).All(side => Profiles(side) <= MostProfiles)
            && scope.Family.Count(new(scope.Students, scope.Schools, claim.IsOneToOne)) <= QuotaFamily.MostListed;
    }
}
