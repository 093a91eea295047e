using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Tests a claim in one market, running the mechanism again for each lie. Every counterexample comes from here.</summary>
internal static class Judge
{
    private const int MostLiesTried = 120,
        Shuffles = 8,
        MostForBruteForceAlone = 4,
        MostAssignments = 100_000;

    /// <summary>Whether sampling tries every list over so many partners as a lie.</summary>
    public static bool TriesEveryLie(int partners, bool partial) =>
        StrictLists.Count(Math.Min(partners, 10), partial) <= MostLiesTried;

    /// <summary>How the market refutes the claim, or null. Among long lists only the likely lies are tried, unless <paramref name="everyLie"/>.</summary>
    public static Counterexample? Examine(
        Claim claim,
        StrictMarket lists,
        bool partial,
        bool everyLie,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var market = lists.ToMarket();
        if (claim.Mechanism is null)
            return HasMatching(market, claim, cancellation) ? null : new(market, null, []);
        claim.ThrowIfRefused(market);
        var truthful = new Matching(market, claim.OutcomeOf(market));
        if (Against(truthful, claim.OfMatching) is { } direct)
            return direct;
        foreach (var side in claim.Required.Truthful().Where(side => side == Side.Students || lists.Quotas.IsOneToOne))
        {
            var partners = side == Side.Students ? lists.Schools : lists.Students;
            var all = everyLie || TriesEveryLie(partners, partial) ? StrictLists.All(partners, partial) : null;
            foreach (var (liar, truth) in lists.ListsOf(side).Index())
            {
                var better = truth.Above(side.PartnerOf(liar, truthful.SchoolIndex)).ToArray();
                foreach (var report in better.Length == 0 ? [] : all ?? LikelyLies(truth, better, partial))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var lied = StrictMarket.Relist(market, side, lists.With(side, liar, report).ListsOf(side));
                    var outcome = new Matching(lied, claim.OutcomeOf(lied));
                    if (better.Contains(side.PartnerOf(liar, outcome.SchoolIndex)))
                    {
                        return Against(outcome, Properties.Feasible)
                            ?? new(market, truthful, [], new Lie(side, liar, report, truthful, outcome));
                    }
                }
            }
        }
        return null;
    }

    /// <summary>Whether some matching has the properties. In a larger market the mechanisms usually show one long before brute force does.</summary>
    public static bool HasMatching(Market market, Claim claim, CancellationToken cancellation) =>
        (market.StudentCount > MostForBruteForceAlone && AMechanismShowsOne(market, claim.Required))
        || (
            claim.Solver is { } solver && !SuitsBruteForce(market)
                ? solver(market, cancellation)
                : BruteForce.Matchings(market, claim.Required, cancellation).Any()
        );

    public static bool SuitsBruteForce(Market market) =>
        Math.Pow(market.SchoolCount + 1, market.StudentCount) <= MostAssignments;

    private static bool AMechanismShowsOne(Market market, Properties required) =>
        Mechanisms.Mechanism.All.Any(mechanism =>
            mechanism.Handles(market) && Against(mechanism.Match(market), required) is null
        );

    private static Counterexample? Against(Matching matching, Properties required)
    {
        var violations = new List<Violation>();
        Checkers.Check(new Placement(matching.Market, matching.SchoolIndex), required, violations);
        return violations.Count == 0 ? null : new(matching.Market, matching, violations);
    }

    // The classic manipulations, then a few arbitrary orders that depend on the list alone, so that shrinking is repeatable.
    private static IEnumerable<int[]> LikelyLies(int[] truth, int[] better, bool partial)
    {
        foreach (var partner in better)
        {
            var others = truth.Where(other => other != partner).ToArray();
            yield return [partner, .. others];
            yield return [.. others, partner];
            if (partial)
                yield return [partner];
        }
        for (var position = 1; position < truth.Length; position++)
        {
            yield return [.. truth[..(position - 1)], truth[position], truth[position - 1], .. truth[(position + 1)..]];
            if (partial)
                yield return truth[..position];
        }
        var random = new SeededRandom((ulong)truth.Length);
        for (var shuffle = 0; shuffle < Shuffles; shuffle++)
            yield return Array.ConvertAll(random.Permutation(truth.Length), position => truth[position]);
    }
}
