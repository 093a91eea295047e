namespace Constrained.Markets;

/// <summary>
/// Whether the loads that fit under some ceiling are M♮-convex. A set of loads that is closed downward is so exactly when it is
/// a polymatroid: its maximal loads, the bases, all have one total and satisfy the exchange axiom.
/// </summary>
internal static class MConvexity
{
    public static bool Holds(int[][] ceilings)
    {
        if (ceilings.Length <= 1)
            return true;
        var greatest = ceilings.Max(Total);
        var bases = Array.FindAll(ceilings, ceiling => Total(ceiling) == greatest);
        if (!ceilings.Except(bases).All(ceiling => bases.Any(above => IsUnder(ceiling, above))))
            return false;

        // Every two bases are compared, so the schools on which all agree are dropped first.
        int[] varying =
        [
            .. Enumerable
                .Range(0, bases[0].Length)
                .Where(school => bases.Any(other => other[school] != bases[0][school])),
        ];
        var reduced = Array.ConvertAll(bases, loads => Array.ConvertAll(varying, school => loads[school]));
        return reduced.All(from => ExchangesTowardAll(from, reduced));
    }

    private static long Total(int[] loads) => loads.Sum(seats => (long)seats);

    private static bool IsUnder(int[] loads, int[] ceiling) =>
        loads.Zip(ceiling).All(pair => pair.First <= pair.Second);

    // For every other base, each school that has more here can hand a student to one that has fewer, giving a base.
    private static bool ExchangesTowardAll(int[] from, int[][] bases)
    {
        var takersOf = new List<int>?[from.Length];
        foreach (var other in bases)
        {
            if (SingleMove(from, other) is var (giver, taker))
                (takersOf[giver] ??= []).Add(taker);
        }
        foreach (var other in bases)
        {
            for (var school = 0; school < from.Length; school++)
            {
                if (from[school] > other[school] && !AnyHasFewer(takersOf[school] ?? [], from, other))
                    return false;
            }
        }
        return true;
    }

    private static bool AnyHasFewer(List<int> schools, int[] here, int[] there)
    {
        foreach (var school in schools)
        {
            if (here[school] < there[school])
                return true;
        }
        return false;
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
