using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>With a positive minimum, a mechanism can promise feasibility only if every pair is acceptable and all students fit.</summary>
internal static class MinimumGuard
{
    /// <summary>What stands in the way, for a market whose regions do not overlap.</summary>
    public static string? Obstacle(Market market) => CountsObstacle(market) ?? ListsObstacle(market);

    private static string? CountsObstacle(Market market)
    {
        var (quotas, schools, students) = (market.Quotas, market.SchoolCount, market.StudentCount);
        var tree = quotas.Tree!;
        var (least, most) = (new long[tree.Root + 1], new long[tree.Root + 1]);
        foreach (var node in tree.BottomUp)
        {
            if (node < schools)
            {
                (least[node], most[node]) = (quotas.Minimum[node], quotas.Capacity[node]);
            }
            else
            {
                var region = quotas.Regions[node - schools];
                (least[node], most[node]) = (
                    Math.Max(least[node], region.Minimum),
                    Math.Min(most[node], region.Capacity)
                );
                if (least[node] > most[node])
                    return $"region {Words.Quote(region.Name)} needs {Words.Count(least[node], "student")} but has room for {Words.Number(most[node])}.";
            }
            least[tree.Parent[node]] += least[node];
            most[tree.Parent[node]] += most[node];
        }
        if (least[tree.Root] > students)
            return $"the minimums need {Words.Count(least[tree.Root], "student")} and the market has {Words.Number(students)}.";
        if (most[tree.Root] < students)
            return $"with minimums all students must fit, and there is room for {Words.Number(most[tree.Root])} of {Words.Number(students)}.";
        return null;
    }

    private static string? ListsObstacle(Market market)
    {
        if (market.IsComplete)
            return null;
        var lists = market.Preferences;
        var student = Enumerable
            .Range(0, market.StudentCount)
            .First(s =>
                lists.Length(s) < market.SchoolCount
                || market.PairPriority.AsSpan(lists.Start[s], lists.Length(s)).Contains(Market.NotListed)
            );
        var acceptable = Enumerable
            .Range(lists.Start[student], lists.Length(student))
            .Where(market.IsAcceptable)
            .Select(pair => lists.Items[pair]);
        var school = Enumerable.Range(0, market.SchoolCount).Except(acceptable).First();
        return $"with minimums every pair must be acceptable, and student {Words.Quote(market.StudentNames[student])} and "
            + $"school {Words.Quote(market.SchoolNames[school])} do not both list each other. Fill the lists with --fill-lists.";
    }
}
