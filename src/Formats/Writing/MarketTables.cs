using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A market as tables that read back as exactly that market, down to the order within ties.</summary>
internal static class MarketTables
{
    // Longer lists take a row an entry, or several rows, so that one of them cannot widen a whole table.
    private const int WidestList = 100;

    private const ConstraintKinds Written =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    /// <summary>The header under which a column gives the types even if no quota names them.</summary>
    public const string TypeHeader = "type (for quotas)";

    public static List<OutputTable> Of(Market market)
    {
        if ((market.Quotas.Kinds & ~Written) != 0)
        {
            throw new InputException(
                "this market has a kind of constraint that tables cannot hold. Write JSON instead."
            );
        }

        var (lists, master) = (market.SchoolLists, market.SchoolLists.GivenMaster);
        var spell = TypeNames.Writer(market.Roster);
        // A column keeps a tie in the order of the rows. Any other order needs a table of its own.
        var inColumn = master is not null && master.Groups(0).All(tie => tie.SequenceEqual(tie.Order()));
        List<OutputTable> tables = [Students(market, inColumn, spell), Schools(market, spell)];
        var ranking = market.Schools.Where(school => !lists.UsesMaster[school.Index]);
        if (ranking.Any())
            tables.Add(new("priorities", ["school", "student", "rank"], ranking.SelectMany(Priorities)));
        if (market.Regions.Count > 0)
            tables.Add(Regions(market, spell));
        if (master is not null && !inColumn)
            tables.Add(new("master-list", ["student", "rank"], Entries(master, 0, market.StudentNames)));
        if (market.Quotas.Ceilings.Length > 0)
        {
            tables.Add(
                new(
                    "ceilings",
                    ["ceiling", "school", "capacity"],
                    market
                        .Quotas.Ceilings.Index()
                        .SelectMany(ceiling => Ceiling(market, ceiling.Index + 1, ceiling.Item))
                )
            );
        }

        if (market.Ratio is var (least, greatest))
        {
            tables.Add(
                new(
                    "ratio",
                    ["least", "greatest"],
                    [
                        [least, greatest],
                    ]
                )
            );
        }

        return tables;
    }

    private static OutputTable Students(Market market, bool withMasterRank, Func<string, string> spell)
    {
        var (lists, roster) = (market.Preferences, market.Roster);
        var columns = new OutputColumns<Student>()
            .Add("student", student => student.Name)
            .Add("master rank", student => student.MasterListRank, withMasterRank)
            .Add(
                TypeHeader,
                student => student.Type is { } type ? spell(type) : null,
                roster.TypeNames.Length > 0 || roster.HasEligibility
            )
            .Add("fixed", student => student.Fixed?.Name, roster.HasFixed);
        var longest = Enumerable.Range(0, lists.Count).Select(lists.Length).DefaultIfEmpty().Max();
        if (lists.HasTies || longest > WidestList)
        {
            return columns.Table("students", market.Students, ["school", "rank"], student =>
                Entries(lists, student.Index, market.SchoolNames)
            );
        }
        return columns.Table("students", market.Students, OutputTable.Numbered("choice", longest), student => [
                [.. student.Preferences.Select(school => school.Name)],
            ]);
    }

    private static OutputTable Schools(Market market, Func<string, string> spell) =>
        new OutputColumns<School>()
            .Add("school", school => school.Name)
            .Add("capacity", school => school.Capacity)
            .Add("minimum", school => school.Minimum)
            .Add("target", school => school.Target)
            .Add("may close", school => school.MayClose ? "yes" : null, market.Quotas.MayClose.Contains(true))
            .Add(
                "eligible",
                school => school.Eligible is [] ? PrioritiesTable.Nobody : List(school.Eligible?.Select(spell)),
                market.Roster.HasEligibility
            )
            .Add(
                "reserves",
                school => List(school.Reserves.Select(reserve => $"{spell(reserve.Key)}: {reserve.Value}")),
                market.Quotas.HasReserves
            )
            .Table("schools", market.Schools);

    private static string? List(IEnumerable<string>? entries) =>
        entries?.Any() == true ? string.Join("; ", entries) : null;

    private static IEnumerable<object?[]> Ceiling(Market market, int number, int[] loads) =>
        market
            .Schools.Where(school => loads[school.Index] > 0)
            .Select(object?[] (school) => [number, school.Name, loads[school.Index]])
            .DefaultIfEmpty([number]);

    private static IEnumerable<object?[]> Priorities(School school) =>
        Entries(school.Market.SchoolLists.Own, school.Index, school.Market.StudentNames)
            .DefaultIfEmpty([PrioritiesTable.Nobody])
            .Select(object?[] (entry) => [school.Name, .. entry]);

    private static OutputTable Regions(Market market, Func<string, string> spell)
    {
        var widest = Math.Min(market.Regions.Max(region => region.Schools.Count), WidestList);
        return new OutputColumns<Region>()
            .Add("region", region => region.Name)
            .Add("capacity", region => region.Capacity)
            .Add("minimum", region => region.Minimum)
            .Add(
                "student type",
                region => region.Type is { } type ? spell(type) : null,
                market.Regions.Any(region => region.Type is not null)
            )
            .Table("regions", market.Regions, OutputTable.Numbered("school", widest), region =>
                region.Schools.Select(object? (school) => school.Name).Chunk(WidestList)
            );
    }

    private static IEnumerable<object?[]> Entries(RankedLists lists, int list, string[] names) =>
        Enumerable
            .Range(lists.Start[list], lists.Length(list))
            .Select(object?[] (index) => [names[lists.Items[index]], lists.Rank(list, index) + 1]);
}
