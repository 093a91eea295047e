using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Caps can always be met by leaving students out. Under any other constraint a mechanism can promise feasibility only if
/// it can send any student to any school that needs her, and the numbers add up.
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

    // While a school that takes everyone is short of students, nobody is unplaced, and then the counts force its minimum.
    // So the other schools may refuse whom they like.
    private static bool MustTakeEveryone(Quotas quotas, int school) =>
        quotas.Ratio is not null
        || quotas.MinimumIfOpen[school] > (quotas.MayClose[school] ? 1 : 0)
        || quotas.RegionsOf[school].Any(region => quotas.Regions[region].Minimum > 0);

    private static string? ListsObstacle(Market market, string circumstance)
    {
        if (market.IsComplete)
            return null;
        var mustTake = Enumerable
            .Range(0, market.SchoolCount)
            .Select(school => MustTakeEveryone(market.Quotas, school))
            .ToArray();
        var rule =
            $"{circumstance} students must list every school, and a school that needs students must take them all";

        // Filling the lists is no cure for this, so it comes first.
        if (FirstIneligible(market, mustTake) is var (barred, strict))
            return $"{rule}, but student {Words.Quote(market.StudentNames[barred])} is not eligible for school {Words.Quote(market.SchoolNames[strict])}.";
        if (FirstUnlisted(market, mustTake) is not var (student, school))
            return null;
        return $"{rule}, but student {Words.Quote(market.StudentNames[student])} and "
            + $"school {Words.Quote(market.SchoolNames[school])} do not both list each other. "
            + ListFilling.Advice(market, each => mustTake[each]);
    }

    private static (int Student, int School)? FirstIneligible(Market market, bool[] mustTake)
    {
        if (!market.Roster.HasEligibility)
            return null;
        foreach (var student in Enumerable.Range(0, market.StudentCount).DistinctBy(market.Roster.TypeOf))
        {
            for (var school = 0; school < market.SchoolCount; school++)
            {
                if (mustTake[school] && !market.Roster.IsEligible(student, school))
                    return (student, school);
            }
        }
        return null;
    }

    private static (int Student, int School)? FirstUnlisted(Market market, bool[] mustTake)
    {
        var lists = market.Preferences;
        var isInOrder = new bool[market.SchoolCount];
        for (var student = 0; student < market.StudentCount; student++)
        {
            Array.Clear(isInOrder);
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
                isInOrder[lists.Items[pair]] = market.IsAcceptable(pair) || !mustTake[lists.Items[pair]];
            for (var school = 0; school < market.SchoolCount; school++)
            {
                if (!isInOrder[school] && market.Roster.IsEligible(student, school))
                    return (student, school);
            }
        }
        return null;
    }
}
