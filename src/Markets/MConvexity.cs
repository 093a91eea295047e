namespace Constrained.Markets;

/// <summary>
/// Whether the loads that fit under some ceiling are M♮-convex. A set of loads that is closed downward is so exactly when it is
/// a polymatroid: its maximal loads, the bases, all have one total and satisfy the exchange axiom.
/// </summary>
internal static class MConvexity
{
    public static bool Holds(int[][] ceilings)
    {
        var byTotal = ceilings.ToLookup(ceiling => ceiling.Sum(seats => (long)seats));
        int[][] bases = [.. byTotal.MaxBy(group => group.Key) ?? Enumerable.Empty<int[]>()];
        return ceilings.Except(bases).All(ceiling => bases.Any(above => IsUnder(ceiling, above)))
            && bases.All(from => ExchangesTowardAll(from, bases));
    }

    private static bool IsUnder(int[] loads, int[] ceiling) =>
        loads.Zip(ceiling).All(pair => pair.First <= pair.Second);

    // For every other base, each school that has more here can hand a student to one that has fewer, giving a base.
    private static bool ExchangesTowardAll(int[] from, int[][] bases)
    {
        var takers = bases
            .Select(other => SingleMove(from, other))
            .Where(move => move is not null)
            .ToLookup(move => move!.Value.From, move => move!.Value.To);
        foreach (var other in bases)
        {
            for (var school = 0; school < from.Length; school++)
            {
                if (from[school] > other[school] && !takers[school].Any(taker => from[taker] < other[taker]))
                    return false;
            }
        }
        return true;
    }

    // The move of one student that turns one base into another, if one does.
    private static (int From, int To)? SingleMove(int[] before, int[] after)
    {
        var (from, to) = (Matching.None, Matching.None);
        for (var school = 0; school < before.Length; school++)
        {
            var change = after[school] - before[school];
            if (change == -1 && from == Matching.None)
                from = school;
            else if (change == 1 && to == Matching.None)
                to = school;
            else if (change != 0)
                return null;
        }
        return from == Matching.None ? null : (from, to);
    }
}
