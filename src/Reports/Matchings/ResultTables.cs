using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A matching as three tables: by student, by school, and a summary.</summary>
internal static class ResultTables
{
    public static OutputTable[] Of(MatchingReport report) =>
        [
            ByStudent(report.Market, report.Audit!),
            BySchool(report.Market, report.Audit!),
            Summary(report, report.Audit!),
        ];

    private static OutputTable ByStudent(LoadedMarket loaded, Audit audit) =>
        new(
            MatchingTable.Sheet,
            ["student", "school", "rank", "note"],
            loaded.Market.Students.Select(
                object?[] (student) =>
                    [student.Name, audit.Matching.SchoolOf(student)?.Name, .. Outcome(loaded, audit, student.Index)]
            )
        );

    // A row a seat taken, and one for a school that stays empty.
    private static OutputTable BySchool(LoadedMarket loaded, Audit audit)
    {
        var at = Enumerable
            .Range(0, loaded.Market.StudentCount)
            .ToLookup(student => audit.Matching.SchoolIndex[student]);
        return new(
            "by school",
            ["school", "capacity", "minimum", "filled", "student", "rank", "note"],
            loaded.Market.Schools.SelectMany(school =>
                at[school.Index]
                    .Select(
                        object?[] (student) => [loaded.Market.StudentNames[student], .. Outcome(loaded, audit, student)]
                    )
                    .DefaultIfEmpty([])
                    .Select(
                        object?[] (seat) =>
                            [
                                school.Name,
                                school.Capacity,
                                school.Minimum,
                                audit.Placement.InSchool[school.Index],
                                .. seat,
                            ]
                    )
            )
        );
    }

    private static object?[] Outcome(LoadedMarket loaded, Audit audit, int student) =>
        audit.Matching.SchoolIndex[student] == Matching.None ? [null, "unassigned"]
        : loaded.IsUnlisted(audit.Matching, student) ? [null, "not listed"]
        : [audit.Placement.Rank(student) + 1];

    private static OutputTable Summary(MatchingReport report, Audit audit)
    {
        var (loaded, market) = (report.Market, report.Market.Market);
        var ranks = Enumerable
            .Range(0, market.StudentCount)
            .Select(student => Outcome(loaded, audit, student)[0])
            .OfType<int>()
            .CountBy(rank => rank);
        List<object?[]> rows =
        [
            .. report.Headline.Select(object?[] (line) => ["result", line]),
            ["lists filled", loaded.IsFilled ? "yes" : "no"],
            ["students", market.StudentCount],
            .. ranks.OrderBy(rank => rank.Key).Select(object?[] (rank) => [$"at choice {rank.Key}", rank.Value]),
            ["at a school not listed", loaded.Unlisted(audit.Matching).Count()],
            ["unassigned", audit.Unassigned],
            ["rank sum", audit.RankSum],
            .. market.Regions.Select(
                object?[] (region) => [$"in region {region}", audit.Placement.InRegion[region.Index]]
            ),
            .. audit
                .Checked.Each()
                .Prepend(Properties.Feasible)
                .Select(
                    object?[] (property) =>
                        [Vocabulary.Name(property), audit.AgainstOnly(property).Any() ? "no" : "yes"]
                ),
        ];
        return new("summary", ["item", "value"], rows);
    }
}
