using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// Tests a claim in every market of a frame. The mechanism runs once a market, and lies are looked up in the table
/// of outcomes. A profile's number has one digit for each agent's list, the first agent's lowest.
/// </summary>
internal sealed class FrameSweep(Claim claim, SweepStage stage, CancellationToken cancellation)
{
    private const int NoFailure = -1;

    // For each profile and agent, the partner. Empty if lying is not in question.
    private readonly sbyte[] partners = new sbyte[
        claim.Required.Truthful().Contains(stage.Side) ? stage.Profiles * stage.Agents : 0
    ];
    private readonly int[][] lists = new int[stage.Agents][];
    private readonly List<Violation> violations = [];

    /// <summary>The first market of the frame in which the claim fails, or null.</summary>
    public StrictMarket? FirstFailure(StrictMarket frame)
    {
        var profile = FirstWrongOutcome(frame);
        if (profile == NoFailure && partners.Length > 0)
            profile = FirstGainfulLie();
        return profile == NoFailure ? null : frame.With(stage.Side, [.. ListsAt(profile)]);
    }

    private int FirstWrongOutcome(StrictMarket frame)
    {
        var first = frame.ToMarket();
        // Within a scope that a mechanism handles, a refusal could depend only on what the frame fixes.
        claim.ThrowIfRefused(first);
        var placement = new Placement(first, Matching.Empty(frame.Students));
        int[] priorityOf =
        [
            .. from student in Enumerable.Range(0, frame.Students)
            from list in frame.Priorities
            select Array.IndexOf(list, student) is >= 0 and var rank ? rank : Market.NotListed,
        ];
        for (var profile = 0; profile < stage.Profiles; profile++)
        {
            cancellation.ThrowIfCancellationRequested();
            var market =
                stage.Side == Side.Students
                    ? WithPreferences(first, ListsAt(profile), priorityOf)
                    : StrictMarket.Relist(first, Side.Schools, ListsAt(profile));
            if (
                !(
                    claim.Mechanism is null
                        ? Judge.HasMatching(market, claim, cancellation)
                        : OutcomePasses(market, profile, placement)
                )
            )
            {
                return profile;
            }
        }
        return NoFailure;
    }

    private bool OutcomePasses(Market market, int profile, Placement placement)
    {
        var schoolOf = claim.OutcomeOf(market);
        for (var agent = 0; partners.Length > 0 && agent < lists.Length; agent++)
            partners[(profile * lists.Length) + agent] = (sbyte)stage.Side.PartnerOf(agent, schoolOf);
        placement.Reuse(market, schoolOf);
        violations.Clear();
        Checkers.Check(placement, claim.OfMatching, violations, cancellation);
        return violations.Count == 0;
    }

    // The profiles that differ in one agent's list alone give her a set of partners, and the truth must get the best of them.
    private int FirstGainfulLie()
    {
        var (options, agents) = (stage.Lists, stage.Agents);
        for (int agent = 0, step = 1; agent < agents; agent++, step *= options.Length)
        {
            for (var block = 0; block < stage.Profiles; block += step * options.Length)
            {
                for (var first = block; first < block + step; first++)
                {
                    // Bit 0 stands for having no partner.
                    var attainable = 0;
                    for (var list = 0; list < options.Length; list++)
                        attainable |= 1 << (partners[((first + (list * step)) * agents) + agent] + 1);
                    for (var list = 0; list < options.Length; list++)
                    {
                        foreach (
                            var better in options[list].Above(partners[((first + (list * step)) * agents) + agent])
                        )
                        {
                            if ((attainable & (1 << (better + 1))) != 0)
                                return first + (list * step);
                        }
                    }
                }
            }
        }
        return NoFailure;
    }

    private int[][] ListsAt(int profile)
    {
        for (var agent = 0; agent < lists.Length; agent++)
        {
            (profile, var digit) = Math.DivRem(profile, stage.Lists.Length);
            lists[agent] = stage.Lists[digit];
        }
        return lists;
    }

    // The schools' lists stay the same through a frame, so the pairs' priorities are read from one table.
    private static Market WithPreferences(Market first, int[][] preferences, int[] priorityOf)
    {
        var flat = StrictMarket.Flatten(preferences);
        var (priorities, pair) = (new int[flat.Items.Length], 0);
        for (var student = 0; student < preferences.Length; student++)
        {
            foreach (var school in preferences[student])
                priorities[pair++] = priorityOf[(student * first.SchoolCount) + school];
        }
        return new Market(first.StudentNames, first.SchoolNames, first.Quotas, flat, first.SchoolLists, priorities);
    }
}
