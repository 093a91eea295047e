using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A matching as three tables: by student, by school, and a summary.</summary>
internal sealed class ResultTables(LoadedMarket loaded, Audit audit)
{
    private readonly Market market = loaded.Market;
    private readonly SortedSet<int> unlistedBySchool = loaded.UnlistedBySchool(audit.Matching);

    /// <summary>Of the table by student.</summary>
    public string[] Header => ["student", .. loaded.Details.Titles, "school", "rank", "note"];

    private IEnumerable<int> Everyone => Enumerable.Range(0, market.StudentCount);

    public static OutputTable[] Of(MatchingReport report)
    {
        var tables = new ResultTables(report.Market, report.Audit!);
        return [tables.ByStudent(), tables.BySchool(), tables.Summary(report.Headline)];
    }

    public object?[] RowOf(Student student) =>
        [.. Who(student.Index), audit.Matching.SchoolOf(student)?.Name, Rank(student.Index), Note(student.Index)];

    private OutputTable ByStudent() => new(MatchingTable.Sheet, Header, market.Students.Select(RowOf));

    // A row a seat taken, and one for a school that stays empty.
    private OutputTable BySchool()
    {
        var at = Everyone.ToLookup(student => audit.Matching.SchoolIndex[student]);
        return new OutputColumns<School>()
            .Add("school", school => school.Name)
            .Add("capacity", school => school.Capacity)
            .Add("minimum", school => school.Minimum)
            .Add("filled", school => audit.Placement.InSchool[school.Index])
            .Table("by school", market.Schools, ["student", .. loaded.Details.Titles, "rank", "note"], school =>
                at[school.Index].Select(object?[] (student) => [.. Who(student), Rank(student), Note(student)])
            );
    }

    private IEnumerable<object?> Who(int student) => loaded.Details.Of(student).Prepend(market.StudentNames[student]);

    private int? Rank(int student) =>
        audit.Placement.Rank(student) is not Placement.NoRank and var rank
        && !loaded.IsUnlisted(audit.Matching, student)
            ? rank + 1
            : null;

    private string? Note(int student)
    {
        if (audit.Matching.SchoolIndex[student] == Matching.None)
            return "unassigned";
        return (loaded.IsUnlisted(audit.Matching, student), unlistedBySchool.Contains(student)) switch
        {
            (true, true) => "not listed; not listed by the school",
            (true, false) => "not listed",
            (false, true) => "not listed by the school",
            _ => market.Roster.IsFixed(student) ? "fixed" : null,
        };
    }

    private OutputTable Summary(IEnumerable<string> headline)
    {
        var ranks = Everyone.Select(Rank).OfType<int>().CountBy(rank => rank);
        var properties = audit.Settled.All.OfType<MatchingProperty>().Prepend(BuiltIns.Feasible);
        static object?[][] IfAny(string item, int count) =>
            count > 0
                ?
                [
                    [item, count],
                ]
                : [];
        List<object?[]> rows =
        [
            .. headline.Concat(loaded.Remarks(audit)).Select(object?[] (line) => ["result", line]),
            [
                "lists filled",
                loaded.Filled switch
                {
                    null => "no",
                    FilledSides.Both => "yes",
                    var side => $"those of the {Vocabulary.Name(side.Value)}",
                },
            ],
            ["students", market.StudentCount],
            .. ranks.OrderBy(rank => rank.Key).Select(object?[] (rank) => [$"at choice {rank.Key}", rank.Value]),
            ["at a school not listed", loaded.Unlisted(audit.Matching).Count()],
            .. IfAny("not listed by their school", unlistedBySchool.Count),
            .. IfAny("fixed", market.Roster.FixedCount),
            ["unassigned", audit.Unassigned],
            ["rank sum", audit.RankSum],
            .. market.Regions.Select(
                object?[] (region) => [$"in region {region}", audit.Placement.InRegion[region.Index]]
            ),
            .. properties.Select(
                object?[] (property) => [property.Name, audit.AgainstOnly(property).Any() ? "no" : "yes"]
            ),
        ];
        return new("summary", ["item", "value"], rows);
    }
}
