using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Caps can always be met by leaving students out. Under any other constraint a mechanism can promise feasibility only if
/// it can send any student to any school, and the numbers add up.
/// </summary>
internal static class Preconditions
{
    /// <summary>What stands in the way, for a market whose kinds some mechanism handles.</summary>
    /// <param name="market">May have fixed students.</param>
    /// <param name="further">One mechanism's own test, which gets the market without them.</param>
    public static string? Obstacle(Market market, Func<Market, string?>? further = null)
    {
        if (!market.Roster.HasFixed)
            return CommonObstacle(market) ?? further?.Invoke(market);
        if (market.Quotas.Ratio is not null)
            return "under a ratio no student may be fixed.";
        if (market.Free is not { Market: var rest })
            return "the fixed students alone pass a region's cap or every ceiling.";
        return Obstacle(rest, further) is { } obstacle
            ? $"with the fixed students and their seats set aside, {obstacle}"
            : null;
    }

    private static string? CommonObstacle(Market market) =>
        market.Quotas.HasMinimums ? CountsObstacle(market) ?? ListsObstacle(market, "with minimums")
        : market.Quotas.Has(ConstraintKinds.ClosableSchools) ? ListsObstacle(market, "with schools that may close")
        : market.Quotas.Ratio is { } ratio ? RatioObstacle(market, ratio) ?? ListsObstacle(market, "under a ratio")
        : null;

    private static string? CountsObstacle(Market market)
    {
        var (quotas, schools, students) = (market.Quotas, market.SchoolCount, market.StudentCount);
        var tree = quotas.Tree!;
        var least = new long[tree.Root + 1];
        var most = new long[tree.Root + 1];
        foreach (var node in tree.BottomUp)
        {
            if (node < schools)
            {
                least[node] = quotas.Minimum[node];
                most[node] = quotas.Capacity[node];
            }
            else
            {
                var region = quotas.Regions[node - schools];
                least[node] = Math.Max(least[node], region.Minimum);
                most[node] = Math.Min(most[node], region.Capacity);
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

    private static string? RatioObstacle(Market market, Ratio ratio)
    {
        var (students, schools) = (market.StudentCount, market.SchoolCount);
        if (!ratio.IsAttainable(students, schools))
            return $"no way of placing {Words.Count(students, "student")} at {Words.Count(schools, "school")} meets the ratio {ratio}.";
        var largest = ratio.LargestLoad(students, schools);
        var tooSmall = market.Quotas.Capacity.AsSpan().IndexOfAnyInRange(int.MinValue, largest - 1);
        return tooSmall < 0
            ? null
            : $"the ratio {ratio} lets a school hold {Words.Count(largest, "student")}, and school "
                + $"{Words.Quote(market.SchoolNames[tooSmall])} has a capacity of {market.Quotas.Capacity[tooSmall]}.";
    }

    private static string? ListsObstacle(Market market, string circumstance)
    {
        if (market.IsComplete)
            return null;
        var rule = $"{circumstance} every pair must be acceptable";

        // Filling the lists is no cure for this, so it comes first.
        if (FirstIneligible(market) is var (barred, strict))
            return $"{rule}, and student {Words.Quote(market.StudentNames[barred])} is not eligible for school {Words.Quote(market.SchoolNames[strict])}.";
        var student = Enumerable
            .Range(0, market.StudentCount)
            .First(each => Acceptable(market, each).Count() < market.SchoolCount);
        var school = Enumerable.Range(0, market.SchoolCount).Except(Acceptable(market, student)).First();
        return $"{rule}, and student {Words.Quote(market.StudentNames[student])} and "
            + $"school {Words.Quote(market.SchoolNames[school])} do not both list each other. Fill the lists with --fill-lists.";
    }

    private static (int Student, int School)? FirstIneligible(Market market)
    {
        if (!market.Roster.HasEligibility)
            return null;
        foreach (var student in Enumerable.Range(0, market.StudentCount).DistinctBy(market.Roster.TypeOf))
        {
            for (var school = 0; school < market.SchoolCount; school++)
            {
                if (!market.Roster.IsEligible(student, school))
                    return (student, school);
            }
        }
        return null;
    }

    private static IEnumerable<int> Acceptable(Market market, int student) =>
        Enumerable
            .Range(market.Preferences.Start[student], market.Preferences.Length(student))
            .Where(market.IsAcceptable)
            .Select(pair => market.Preferences.Items[pair]);
}
