using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>A profile with the matchings that a mechanism may give there.</summary>
/// <param name="Number">In its space.</param>
/// <param name="Candidates">Each student's school, for each matching.</param>
/// <param name="IsGiven">Whether the given statements hold. If not, it matters only as the result of a lie.</param>
internal sealed record Profile(long Number, int[][] Candidates, bool IsGiven = true)
{
    /// <summary>Where nothing is required, a mechanism may give any feasible matching, or place nobody.</summary>
    public static Profile At(ProfileSpace space, long number, CancellationToken cancellation)
    {
        var market = space.MarketAt(number);
        if (space.IsGiven(market, cancellation))
            return new(number, MatchingsOf(market, space.OfMatching, cancellation));

        // Without an axiom nothing is lost by placing nobody, which rewards no lie.
        var nobody = market.FixedOnly();
        var feasible = space.Axioms.Length == 0 ? [] : MatchingsOf(market, default, cancellation);
        return new(number, [nobody, .. feasible.Where(other => !other.SequenceEqual(nobody))], IsGiven: false);
    }

    public static int[][] MatchingsOf(Market market, Demands required, CancellationToken cancellation) =>
        [.. BruteForce.Matchings(market, required, cancellation).Select(matching => matching.SchoolIndex)];
}

/// <summary>Consecutive profiles that nothing links to any others: whole blocks.</summary>
internal readonly record struct Part(long First, long Count)
{
    public IEnumerable<long> Profiles
    {
        get
        {
            for (var offset = 0L; offset < Count; offset++)
                yield return First + offset;
        }
    }
}
