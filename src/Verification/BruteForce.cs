using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Every feasible matching of a small market, by trying each student's options in turn.</summary>
internal static class BruteForce
{
    /// <summary>The feasible matchings that have the properties.</summary>
    public static IEnumerable<Matching> Matchings(
        Market market,
        Demands required = default,
        CancellationToken cancellation = default
    )
    {
        var properties = Checkers.InOrder(required);
        var placement = new Placement(market, Matching.Empty(market.StudentCount));
        var scratch = new List<Violation>();
        foreach (var schoolOf in WithinCapacities(market))
        {
            cancellation.ThrowIfCancellationRequested();
            placement.Reuse(market, schoolOf);
            if (Checkers.Passes(placement, properties, scratch, cancellation))
                yield return new Matching(market, [.. schoolOf]);
        }
    }

    // Yields one array, changed in place. A student's options are her pairs, then no school. A fixed student has
    // no acceptable pair, and her own school takes the place of none.
    private static IEnumerable<int[]> WithinCapacities(Market market)
    {
        var lists = market.Preferences;
        var schoolOf = market.FixedOnly();
        var nextPair = lists.Start[..^1];
        int[] room = [.. market.Quotas.Capacity];
        var student = 0;
        while (student >= 0)
        {
            if (student == market.StudentCount)
            {
                yield return schoolOf;
                student--;
                continue;
            }
            if (schoolOf[student] != market.Roster.FixedAt(student))
            {
                room[schoolOf[student]]++;
                schoolOf[student] = Matching.None;
            }
            var pair = nextPair[student]++;
            var end = lists.Start[student + 1];
            if (pair > end)
            {
                nextPair[student] = lists.Start[student];
                student--;
            }
            else if (pair == end)
            {
                student++;
            }
            else if (market.IsAcceptable(pair) && room[lists.Items[pair]] > 0)
            {
                schoolOf[student] = lists.Items[pair];
                room[schoolOf[student]]--;
                student++;
            }
        }
    }
}
