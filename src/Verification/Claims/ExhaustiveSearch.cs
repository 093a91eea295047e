using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Every market of a scope, smallest first. A unit is a run of frames of one stage.</summary>
internal sealed class ExhaustiveSearch : ClaimSearch
{
    private const int LongestSide = 8,
        MostProfiles = 1 << 24,
        MostQuotaChoices = 1 << 20;
    private const long MostFrames = 1L << 60,
        MostRuns = 5_000_000_000,
        MostOpaqueRuns = 500_000_000;

    private readonly SweepStage[] stages;

    // Stage i owns the units firstUnit[i]..firstUnit[i + 1].
    private readonly long[] firstUnit;

    public ExhaustiveSearch(Claim claim, ClaimScope scope)
        : base(claim, scope)
    {
        // The schools' lies need a second pass, over the one-to-one markets that the first has already counted.
        Side[] sides = MarketCount.IsOneToOne(claim)
            ? [Side.Schools]
            : [.. claim.Required.Truthful().Prepend(Side.Students).Distinct()];
        if (
            Math.Max(scope.Students, scope.Schools) > LongestSide
            || QuotaChoice.Count(scope, MarketCount.IsOneToOne(claim)) > MostQuotaChoices
            || sides.Any(HasTooManyProfiles)
        )
        {
            throw TooLarge();
        }

        stages = [.. scope.SmallestFirst().SelectMany(size => sides.Select(side => new SweepStage(claim, size, side)))];
        if (stages.Aggregate(BigInteger.Zero, (sum, stage) => sum + stage.Frames) > MostFrames)
            throw TooLarge();
        firstUnit = new long[stages.Length + 1];
        for (var stage = 0; stage < stages.Length; stage++)
            firstUnit[stage + 1] = firstUnit[stage] + (long)stages[stage].Units;
    }

    public override long Units => firstUnit[^1];

    /// <summary>The markets that are really tried, after symmetry.</summary>
    public BigInteger Runs => stages.Aggregate(BigInteger.Zero, (sum, stage) => sum + (stage.Frames * stage.Profiles));

    public override void ThrowIfTooLong()
    {
        if (Runs > (Claim.IsOpaque ? MostOpaqueRuns : MostRuns))
            throw TooLarge(" A cluster can share them out; see constrained slurm --help.");
    }

    protected override BigInteger MarketsBefore(long unit) =>
        Scope
            .SmallestFirst()
            .TakeWhile(size => firstUnit[Array.FindLastIndex(stages, stage => stage.Size == size) + 1] <= unit)
            .Aggregate(BigInteger.Zero, (sum, size) => sum + MarketCount.At(Claim, size));

    public override UnitResult RunUnit(long unit, CancellationToken cancellation)
    {
        var index = StageOf(unit);
        var (stage, covered) = (stages[index], BigInteger.Zero);
        var (sweep, first) = (
            new FrameSweep(Claim, stage, cancellation),
            (unit - firstUnit[index]) * stage.FramesPerUnit
        );
        for (var number = first; number < first + stage.FramesPerUnit && number < stage.Frames; number++)
        {
            var (frame, weight) = stage.Frame(number);
            if (sweep.FirstFailure(frame) is { } failed)
                return new(0, new(failed, Confirm(failed)));
            covered += weight * stage.Profiles;
        }
        return new(stage.Side == stages[0].Side ? covered : 0);
    }

    protected override ClaimVerdict Refutation(Refuting failed, long unit, long reached, CancellationToken cancellation)
    {
        var sizeStarts = firstUnit[Array.FindIndex(stages, stage => stage.Size == stages[StageOf(unit)].Size)];
        return new(
            ClaimStatus.Refuted,
            MarketsBefore(reached),
            failed.Counterexample,
            isMinimal: reached >= sizeStarts
        );
    }

    private int StageOf(long unit) => Array.FindLastIndex(firstUnit, first => first <= unit);

    private Counterexample Confirm(StrictMarket failed) =>
        Judge.Examine(Claim, failed, Scope.Partial, everyLie: true, CancellationToken.None)
        ?? throw (
            Claim.IsOpaque
                ? new MechanismException(
                    "the mechanism failed the claim in this market and passed when asked again. Its answer must depend on the market alone.",
                    failed.ToMarket()
                )
                : new InconsistencyException(
                    $"the sweep found a market that refutes \"{Claim}\", and a direct test of that market does not."
                )
        );

    private bool HasTooManyProfiles(Side side)
    {
        var (agents, partners) =
            side == Side.Students ? (Scope.Students, Scope.Schools) : (Scope.Schools, Scope.Students);
        return BigInteger.Pow(StrictLists.Count(partners, Scope.Partial), agents) > MostProfiles;
    }

    private InputException TooLarge(string more = "") =>
        new(
            $"there are {MarketCount.InWords(Claim, Scope)} markets up to {Scope.Size}, too many to try them all. Use a smaller size, or try random ones with --samples N.{more}"
        );
}
