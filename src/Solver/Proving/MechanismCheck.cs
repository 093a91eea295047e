using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Tests a mechanism with the checkers, every lie and the evaluator. It knows nothing of how it was found.</summary>
internal sealed class MechanismCheck(ProfileSpace space, Func<long, int[]> outcome, CancellationToken cancellation)
{
    private const int MostRemembered = 1 << 20;

    private readonly MatchingProperty[] properties = Checkers.InOrder(space.OfMatching);
    private readonly Placement placement = new(space.MarketAt(0), Matching.Empty(space.Students));
    private readonly List<Violation> violations = [];

    // The partners that an agent gets by some report, for the lines met lately.
    private readonly Dictionary<long, byte>[] attainable =
    [
        .. Enumerable.Range(0, space.Agents).Select(_ => new Dictionary<long, byte>()),
    ];

    /// <summary>In how many of the profiles tested the given statements held.</summary>
    public long GivenCount { get; private set; }

    /// <summary>Null if nothing is wrong at any of them.</summary>
    public string? FirstFlaw(IEnumerable<long> profiles) =>
        profiles.Select(Flaw).FirstOrDefault(flaw => flaw is not null);

    private string? Flaw(long profile)
    {
        cancellation.ThrowIfCancellationRequested();
        var market = space.MarketAt(profile);
        if (!space.IsGiven(market, cancellation))
            return null;
        GivenCount++;
        var own = outcome(profile);
        placement.Reuse(market, own);
        if (!Checkers.Passes(placement, properties, violations, cancellation))
        {
            Checkers.Check(placement, properties, violations, cancellation);
            return $"in profile {profile}, {violations[0]}";
        }
        foreach (var agent in space.Liars)
        {
            var preferred = space.ListsOf(agent).Above(space.Digit(profile, agent), space.PartnerOf(agent, own));
            if (preferred != 0 && (preferred & Attainable(profile, agent)) != 0)
                return $"in profile {profile}, {space.NameOf(agent)} gains by lying";
        }
        return space.Axioms.Length == 0 ? null : FailedAxiom(profile, market);
    }

    private byte Attainable(long profile, int agent)
    {
        var known = attainable[agent];
        var line = space.Line(profile, agent);
        if (known.TryGetValue(line, out var partners))
            return partners;
        for (var list = 0; list < space.ListsOf(agent).Count; list++)
            partners |= ListNumbering.Bit(space.PartnerOf(agent, outcome(line + (list * space.Place(agent)))));
        if (known.Count == MostRemembered)
            known.Clear();
        return known[line] = partners;
    }

    private string? FailedAxiom(long profile, Market market)
    {
        var world = AxiomInstances.WorldOf(space, market, cancellation);
        world.Tested = report => outcome(space.NumberOf(report));
        var failed = Array.Find(space.Axioms, axiom => !axiom.Definition!.Holds(world));
        return failed is null ? null : $"in profile {profile}, {failed.Name} fails";
    }
}
