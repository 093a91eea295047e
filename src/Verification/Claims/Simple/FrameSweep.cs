using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Verification;

/// <summary>A mechanism that is quicker when it is given several markets before it answers.</summary>
internal interface IBatchMechanism : IMechanism
{
    int LargestBatch { get; }

    /// <summary>The matchings in order. A failure is thrown only when its market's turn comes.</summary>
    IEnumerable<Matching> MatchEach(IReadOnlyList<Market> markets);
}

/// <summary>
/// Tests a claim in every market of a frame. The mechanism runs once a market, and lies are looked up in the table
/// of outcomes.
/// </summary>
internal sealed class FrameSweep
{
    private const int NoFailure = -1;

    private readonly Claim claim;
    private readonly SweepStage stage;
    private readonly CancellationToken cancellation;
    private readonly Judge judge;
    private readonly FrameProfiles profiles;
    private readonly OutcomeTable? table;
    private readonly List<Violation> violations = [];

    public FrameSweep(Claim claim, SweepStage stage, CancellationToken cancellation)
    {
        this.claim = claim;
        this.stage = stage;
        this.cancellation = cancellation;
        judge = new(claim, stage.Size, cancellation);
        profiles = new(stage);
        if (claim.Truthful.Contains(stage.Side) || (claim.Kind == ClaimKind.Mechanism && claim.OfMarket.Length > 0))
        {
            table = new(stage);
            judge.OutcomeOf = market => table.Find(profiles.NumberOf(market)) ?? claim.OutcomeOf(market);
        }
    }

    /// <summary>The markets of the last frame in which a premise is false.</summary>
    public int PassedOver { get; private set; }

    /// <summary>The first market of the frame in which the claim fails, or null.</summary>
    public SweptMarket? FirstFailure(SweptMarket frame)
    {
        profiles.Begin(frame);
        table?.Clear();
        PassedOver = 0;
        var profile = claim.Kind == ClaimKind.Mechanism ? FirstWrongOutcome() : FirstWrongMarket();
        if (profile == NoFailure && table is not null)
            profile = FirstWrongInTable(table);
        return profile == NoFailure ? null : profiles.Lists(profile);
    }

    private IEnumerable<(int Profile, Market Market)> MeetingPremises()
    {
        for (var profile = 0; profile < stage.Profiles; profile++)
        {
            cancellation.ThrowIfCancellationRequested();
            var market = profiles.Market(profile);
            if (judge.MeetsPremises(market))
                yield return (profile, market);
            else if (profiles.IsCounted(profile))
                PassedOver++;
        }
    }

    private int FirstWrongMarket()
    {
        foreach (var (profile, market) in MeetingPremises())
        {
            if (!(claim.Kind == ClaimKind.Existence ? judge.HasMatching(market) : judge.DefinitionsHold(market)))
                return profile;
        }

        return NoFailure;
    }

    private int FirstWrongOutcome()
    {
        var placement = new Placement(profiles.First, Matching.Empty(stage.Size.Students));
        foreach (var (profile, market, schoolOf) in Outcomes())
        {
            table?.Add(profile, schoolOf);
            placement.Reuse(market, schoolOf);
            if (!Checkers.Passes(placement, claim.OfMatching, violations, cancellation))
                return profile;
        }

        return NoFailure;
    }

    private IEnumerable<(int Profile, Market Market, int[] SchoolOf)> Outcomes()
    {
        if (claim.Mechanism is not IBatchMechanism batched)
            return MeetingPremises().Select(each => (each.Profile, each.Market, claim.OutcomeOf(each.Market)));
        return MeetingPremises()
            .Chunk(batched.LargestBatch)
            .SelectMany(batch =>
                batch.Zip(batched.MatchEach(Array.ConvertAll(batch, each => each.Market)), (each, matching) =>
                    (each.Profile, each.Market, matching.SchoolIndex)
                )
            );
    }

    // With premises the table has gaps, so the lies are tried market by market.
    private int FirstWrongInTable(OutcomeTable outcomes)
    {
        var testsLies = claim.Truthful.Contains(stage.Side);
        var hasGaps = claim.Premises.Count > 0;
        if (testsLies && !hasGaps && outcomes.FirstGainfulLie() is { } gainful)
            return gainful;
        for (var profile = 0; profile < stage.Profiles && (hasGaps || claim.OfMarket.Length > 0); profile++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (outcomes.Find(profile) is not { } schoolOf)
                continue;
            var market = profiles.Market(profile);
            if (
                testsLies
                && hasGaps
                && judge.AgainstLies(profiles.Lists(profile), new(market, schoolOf), everyLie: true) is not null
            )
            {
                return profile;
            }

            if (!judge.DefinitionsHold(market))
                return profile;
        }

        return NoFailure;
    }
}
