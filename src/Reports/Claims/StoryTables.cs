using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A table of a story; the first row is its header.</summary>
internal sealed record StoryTable(List<string[]> Rows)
{
    /// <summary>A column whose cell is null has no use in this market, and is left out.</summary>
    public static StoryTable Of<T>(
        IEnumerable<T> items,
        params IEnumerable<(string Title, Func<T, string>? Cell)> columns
    )
    {
        var shown = columns.Where(column => column.Cell is not null).ToArray();
        return new([
            Array.ConvertAll(shown, column => column.Title),
            .. items.Select(item => Array.ConvertAll(shown, column => column.Cell!(item))),
        ]);
    }

    public IEnumerable<string> Lines() =>
        Rows.Skip(1).Aggregate(new TextTable(Rows[0]), (table, row) => table.Add(row)).Lines();
}

/// <summary>A small market as tables, with only the columns that it uses.</summary>
internal static class StoryTables
{
    private const string Nothing = "-";

    public static IEnumerable<StoryTable> Of(Market market, IEnumerable<OtherMatching> outcomes)
    {
        yield return Students(market, outcomes);
        foreach (var table in Quotas(market, withPriorities: true))
            yield return table;
        if (market.SchoolLists.GivenMaster is not null)
            yield return StoryTable.Of([market], ("Master list", _ => Story.List(market.MasterList)));
    }

    /// <summary>The schools, and the regions, ceilings and ratio if there are any.</summary>
    public static IEnumerable<StoryTable> Quotas(Market market, bool withPriorities)
    {
        yield return Schools(market, withPriorities);
        if (market.Regions.Count > 0)
            yield return Regions(market);
        if (market.Quotas.Ceilings is [_, ..] ceilings)
        {
            yield return new([
                ["Ceiling", .. market.SchoolNames],
                .. ceilings.Select(
                    (loads, index) => (string[])[Words.Number(index + 1), .. loads.Select(load => Words.Number(load))]
                ),
            ]);
        }

        if (market.Quotas.Ratio is { } ratio)
        {
            yield return StoryTable.Of(
                [ratio],
                ("Least load to greatest", _ => $"at least {ratio.Numerator}/{ratio.Denominator}")
            );
        }
    }

    private static Func<T, string>? If<T>(bool isUsed, Func<T, string> cell) => isUsed ? cell : null;

    private static string Joined(IEnumerable<string> items) => string.Join(", ", items.DefaultIfEmpty(Nothing));

    private static StoryTable Students(Market market, IEnumerable<OtherMatching> outcomes)
    {
        (string, Func<Student, string>?) Column(OtherMatching outcome) =>
            (outcome.Name, student => Story.SchoolOf(outcome.Matching, student));
        return StoryTable.Of(
            market.Students,
            [
                ("Student", student => student.Name),
                ("Type", If<Student>(market.Roster.HasTypes, student => student.Type ?? Nothing)),
                ("Preferences", student => Story.List(student.Preferences)),
                .. outcomes.Select(Column),
            ]
        );
    }

    private static StoryTable Schools(Market market, bool withPriorities)
    {
        var quotas = market.Quotas;
        var hasMinimums = quotas.HasMinimums || quotas.MinimumIfOpen.Any(seats => seats > 0);
        return StoryTable.Of(
            market.Schools,
            ("School", school => school.Name),
            ("Capacity", school => Words.Number(school.Capacity)),
            ("Minimum", If<School>(hasMinimums, school => Words.Number(school.Minimum))),
            ("May close", If<School>(quotas.MayClose.Contains(true), school => school.MayClose ? "yes" : "no")),
            (
                "Target",
                If<School>(quotas.HasTargets, school => school.Target is { } seats ? Words.Number(seats) : Nothing)
            ),
            (
                "Reserves",
                If<School>(quotas.HasReserves, school =>
                    Joined(school.Reserves.Select(each => $"{each.Key}: {each.Value}"))
                )
            ),
            ("Eligible", If<School>(market.Roster.HasEligibility, school => Joined(school.Eligible ?? ["all"]))),
            ("Priorities", If<School>(withPriorities, Priorities))
        );
    }

    private static string Priorities(School school) =>
        ListWords.Of(school.Priorities.Select(student => student.Name), position =>
            school.PriorityOf(school.Priorities[position]) ?? -position
        );

    private static StoryTable Regions(Market market) =>
        StoryTable.Of(
            market.Regions,
            ("Region", region => region.Name),
            (
                "Type",
                If<Region>(market.Regions.Any(region => region.Type is not null), region => region.Type ?? Nothing)
            ),
            ("Cap", region => region.Capacity is { } seats ? Words.Number(seats) : Nothing),
            (
                "Minimum",
                If<Region>(market.Regions.Any(region => region.Minimum > 0), region => Words.Number(region.Minimum))
            ),
            ("Schools", region => string.Join(", ", region.Schools))
        );
}
