using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A market as tables that read back as exactly that market, down to the order within ties.</summary>
internal static class MarketTables
{
    // Longer lists take a row an entry, or several rows, so that one of them cannot widen a whole table.
    private const int WidestList = 100;

    public static List<OutputTable> Of(Market market)
    {
        var (lists, master) = (market.SchoolLists, market.SchoolLists.GivenMaster);
        // A column keeps a tie in the order of the rows. Any other order needs a table of its own.
        var inColumn = master is not null && master.Groups(0).All(tie => tie.SequenceEqual(tie.Order()));
        List<OutputTable> tables = [Students(market, inColumn), Schools(market)];
        if (lists.UsesMaster.Contains(false))
        {
            tables.Add(
                new(
                    "priorities",
                    ["school", "student", "rank"],
                    market.Schools.Where(school => !lists.UsesMaster[school.Index]).SelectMany(Priorities)
                )
            );
        }

        if (market.Regions.Count > 0)
            tables.Add(Regions(market));
        if (master is not null && !inColumn)
            tables.Add(new("master-list", ["student", "rank"], Entries(master, 0, market.StudentNames)));
        return tables;
    }

    private static OutputTable Students(Market market, bool withMasterRank)
    {
        var lists = market.Preferences;
        var longest = Enumerable.Range(0, lists.Count).Select(lists.Length).DefaultIfEmpty().Max();
        string[] first = withMasterRank ? ["student", "master rank"] : ["student"];
        object?[] Start(Student student) => withMasterRank ? [student.Name, student.MasterListRank] : [student.Name];
        return lists.HasTies || longest > WidestList
            ? new(
                "students",
                [.. first, "school", "rank"],
                market.Students.SelectMany(student =>
                    Entries(lists, student.Index, market.SchoolNames)
                        .DefaultIfEmpty([])
                        .Select(object?[] (entry) => [.. Start(student), .. entry])
                )
            )
            : new(
                "students",
                [.. first, .. OutputTable.Numbered("choice", longest)],
                market.Students.Select(
                    object?[] (student) => [.. Start(student), .. student.Preferences.Select(school => school.Name)]
                )
            );
    }

    private static OutputTable Schools(Market market) =>
        new(
            "schools",
            ["school", "capacity", "minimum", "target"],
            market.Schools.Select(object?[] (school) => [school.Name, school.Capacity, school.Minimum, school.Target])
        );

    private static IEnumerable<object?[]> Priorities(School school) =>
        Entries(school.Market.SchoolLists.Own, school.Index, school.Market.StudentNames)
            .DefaultIfEmpty([PrioritiesTable.Nobody])
            .Select(object?[] (entry) => [school.Name, .. entry]);

    private static OutputTable Regions(Market market) =>
        new(
            "regions",
            [
                "region",
                "capacity",
                "minimum",
                .. OutputTable.Numbered(
                    "school",
                    Math.Min(market.Regions.Max(region => region.Schools.Count), WidestList)
                ),
            ],
            market.Regions.SelectMany(region =>
                region
                    .Schools.Select(school => school.Name)
                    .Chunk(WidestList)
                    .DefaultIfEmpty([])
                    .Select(object?[] (schools) => [region.Name, region.Capacity, region.Minimum, .. schools])
            )
        );

    private static IEnumerable<object?[]> Entries(RankedLists lists, int list, string[] names) =>
        Enumerable
            .Range(lists.Start[list], lists.Length(list))
            .Select(object?[] (index) => [names[lists.Items[index]], lists.Rank(list, index) + 1]);
}
