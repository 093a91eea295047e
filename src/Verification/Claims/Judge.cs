using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Tests a claim in one real market, running the mechanism again for each lie. Every counterexample comes from here.</summary>
internal sealed class Judge(Claim claim, ClaimScope scope, CancellationToken cancellation)
{
    private const int MostForBruteForceAlone = 4;
    private const int MostAssignments = 100_000;

    private readonly Listing[]?[] everyList = new Listing[2][];

    /// <summary>The mechanism under test. A sweep that already has its outcomes may look them up.</summary>
    public Func<Market, int[]> OutcomeOf { get; set; } = claim.OutcomeOf;

    public static bool SuitsBruteForce(Market market) =>
        Math.Pow(market.SchoolCount + 1, market.StudentCount) <= MostAssignments;

    /// <summary>How the market refutes the claim, or null. Among long lists only the likely lies are tried, unless <paramref name="everyLie"/>.</summary>
    public Counterexample? Examine(SweptMarket lists, bool everyLie)
    {
        cancellation.ThrowIfCancellationRequested();
        var market = lists.ToMarket();
        if (!MeetsPremises(market))
            return null;
        if (claim.Kind == ClaimKind.Existence)
            return HasMatching(market) ? null : new(market, null, []);
        if (claim.Kind == ClaimKind.Statement)
            return AgainstDefinitions(market, null);
        var truthful = new Matching(market, OutcomeOf(market));
        return Against(truthful, claim.OfMatching)
            ?? AgainstLies(lists, truthful, everyLie)
            ?? AgainstDefinitions(market, truthful);
    }

    public bool MeetsPremises(Market market) => claim.Premises.Count == 0 || AllHold(claim.Premises, market);

    /// <summary>Whether the axioms or statements do.</summary>
    public bool DefinitionsHold(Market market) => claim.OfMarket.Length == 0 || AllHold(claim.OfMarket, market);

    /// <summary>Whether some matching has the properties. In a larger market the mechanisms usually show one long before brute force does.</summary>
    public bool HasMatching(Market market)
    {
        if (market.StudentCount > MostForBruteForceAlone && AMechanismShowsOne(market))
            return true;
        return claim.Solver is { } solver && !SuitsBruteForce(market)
            ? solver(market, cancellation)
            : BruteForce.Matchings(market, claim.Required, cancellation).Any();
    }

    /// <summary>The first lie that pays.</summary>
    public Counterexample? AgainstLies(SweptMarket lists, Matching truthful, bool everyLie)
    {
        foreach (var side in claim.Truthful.Where(side => side == Side.Students || lists.Quotas.IsOneToOne))
        {
            foreach (var (liar, truth) in lists.ListsOf(side).Index())
            {
                var better = truth.Above(side.PartnerOf(liar, truthful.SchoolIndex)).ToArray();
                foreach (var report in better.Length == 0 ? [] : Reports(lists, side, truth, better, everyLie))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var lied = SweptMarket.Relist(truthful.Market, side, lists.ListsOf(side).With(liar, report));
                    var outcome = new Matching(lied, OutcomeOf(lied));
                    if (!better.Contains(side.PartnerOf(liar, outcome.SchoolIndex)))
                        continue;
                    var infeasible = MeetsPremises(lied) ? Against(outcome, []) : null;
                    return infeasible
                        ?? new(truthful.Market, truthful, [], new Lie(side, liar, report, truthful, outcome));
                }
            }
        }

        return null;
    }

    private IEnumerable<Listing> Reports(SweptMarket lists, Side side, Listing truth, int[] better, bool everyLie)
    {
        var partners = side == Side.Students ? lists.Schools : lists.Students;
        var ties = side == Side.Students ? TieListing.None : claim.TieListing(scope);
        if (!everyLie && !LikelyLies.AreAll(partners, scope.Partial, ties != TieListing.None))
            return LikelyLies.Of(truth.Items, better, scope.Partial).Select(list => new Listing(list));
        ref var all = ref everyList[(int)side];
        if (all?[0].Items.Length != partners)
            all = Listing.All(partners, scope.Partial, ties);
        return all;
    }

    private bool AMechanismShowsOne(Market market) =>
        Mechanisms.Mechanism.All.Any(mechanism =>
            mechanism.IsQuickOn(market)
            && mechanism.Handles(market)
            && Checkers.Passes(
                new Placement(market, mechanism.Match(market).SchoolIndex),
                claim.OfMatching,
                [],
                cancellation
            )
        );

    private Counterexample? Against(Matching matching, MatchingProperty[] properties)
    {
        var violations = new List<Violation>();
        Checkers.Check(new Placement(matching.Market, matching.SchoolIndex), properties, violations, cancellation);
        return violations.Count == 0 ? null : Witnessed(matching.Market, matching, violations);
    }

    // One witness is enough, and looking for more could mean trying every joint lie.
    private Counterexample? AgainstDefinitions(Market market, Matching? truthful)
    {
        foreach (var property in claim.OfMarket)
        {
            if (property.Definition!.Witnesses(WorldOf(market), null, most: 1) is [var witness])
                return Witnessed(market, truthful, [new Violation(new FailedInstance(property, witness, market))]);
        }

        return null;
    }

    private Counterexample Witnessed(Market market, Matching? matching, List<Violation> violations) =>
        new(market, matching, violations)
        {
            Others = violations[0].Instance is { } failed ? [.. OthersIn(failed)] : [],
        };

    private List<OtherMatching> OthersIn(FailedInstance failed)
    {
        var named = failed.Property.Definition!.Footprint.Mechanisms;
        IEnumerable<OtherMatching> UnderNamed(string name, Market market) =>
            named.Select(mechanism => new OtherMatching(
                $"{mechanism.Name}({name})",
                mechanism.Run(market, 0, TieBreaking.AsListed).Matching
            ));

        var others = UnderNamed("market", failed.Market).ToList();
        foreach (var binding in failed.Witness.Bindings)
        {
            if (binding.Value is Assignment matching)
                others.Add(new(binding.Name, new(failed.Market, [.. matching.SchoolOf])));
            if (binding.Value is not MarketReport { Market: var reported })
                continue;
            if (failed.Property is MechanismProperty)
                others.Add(new($"f({binding.Name})", new(reported, OutcomeOf(reported))));
            others.AddRange(UnderNamed(binding.Name, reported));
        }

        return others;
    }

    private bool AllHold(IEnumerable<Property> properties, Market market)
    {
        var world = WorldOf(market);
        return properties.All(property => property.Definition!.Holds(world));
    }

    private CheckedWorld WorldOf(Market market) =>
        new(market)
        {
            Cancellation = cancellation,
            Tested = OutcomeOf,
            ShortLists = scope.Partial,
            Ties = scope.Ties,
        };
}
