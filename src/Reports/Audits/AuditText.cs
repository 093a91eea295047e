using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A matching and its audit for people. Its length does not grow with the market.</summary>
internal static class AuditText
{
    private const int MostSchools = 20,
        MostStudents = 60,
        MostRanks = 10,
        MostWitnesses = 3;

    public static void Write(Terminal terminal, Audit audit, LoadedMarket? loaded = null)
    {
        var market = audit.Matching.Market;
        var unlisted = new HashSet<string>(
            loaded is not null && (loaded.IsFilled || !audit.Feasible) ? loaded.Unlisted(audit.Matching) : []
        );
        terminal.Paragraph(Schools(audit, unlisted));
        if (market.Regions.Count > 0)
            terminal.Paragraph(Regions(audit));
        terminal.Paragraph(Ranks(audit, unlisted));
        terminal.Paragraph(Verdicts(audit));
    }

    /// <summary>"12 students, 4 schools and 2 regions"</summary>
    public static string Size(Market market) =>
        Words.List(
            new[]
            {
                Words.Count(market.StudentCount, "student"),
                Words.Count(market.SchoolCount, "school"),
                market.Regions.Count > 0 ? Words.Count(market.Regions.Count, "region") : null,
            }.OfType<string>()
        );

    /// <summary>How many assigned students got each rank; entry 0 is rank 1. The students named in <paramref name="except"/> are left out.</summary>
    public static List<int> RankCounts(Audit audit, HashSet<string>? except = null)
    {
        var counts = new List<int>();
        for (var student = 0; student < audit.Matching.Market.StudentCount; student++)
        {
            if (
                audit.Placement.Rank(student) is not Placement.NoRank and var rank
                && except?.Contains(audit.Matching.Market.StudentNames[student]) != true
            )
            {
                while (counts.Count <= rank)
                    counts.Add(0);
                counts[rank]++;
            }
        }
        return counts;
    }

    /// <summary>Yes or no for each property checked, with the first witnesses.</summary>
    public static IEnumerable<string> Verdicts(Audit audit)
    {
        var shown = new HashSet<Violation>();
        foreach (var property in audit.Checked.Each().Prepend(Properties.Feasible))
        {
            var (name, witnesses) = (Vocabulary.Name(property), audit.AgainstOnly(property).ToList());
            var students = witnesses.Select(witness => witness.Student?.Index).Distinct().Count();
            yield return witnesses.Count == 0 ? $"{name}: yes"
            : property is Properties.Feasible or Properties.ParetoEfficient ? $"{name}: no"
            : $"{name}: no ({Words.Count(students, "student")})";
            foreach (var witness in witnesses.Take(MostWitnesses).Where(shown.Add))
                yield return $"  {witness}.";
            if (witnesses.Count > MostWitnesses && shown.Add(witnesses[MostWitnesses]))
                yield return $"  {Words.Number(witnesses.Count - MostWitnesses)} more; --json lists them all.";
        }
    }

    private static IEnumerable<string> Schools(Audit audit, HashSet<string> unlisted)
    {
        var (matching, market, held) = (audit.Matching, audit.Matching.Market, audit.Placement.InSchool);
        var named = market.StudentCount <= MostStudents;
        var table = new TextTable("School", "Filled", named ? "Students" : "");
        string Marked(Student student) => unlisted.Contains(student.Name) ? $"{student}*" : student.Name;
        foreach (var school in market.Schools.Take(MostSchools))
        {
            table.Add(
                school.Name,
                Filled(held[school.Index], school.Capacity, school.Minimum),
                named ? string.Join(", ", matching.StudentsAt(school).Select(Marked)) : ""
            );
        }

        var lines = table.Lines();
        if (market.SchoolCount > MostSchools)
        {
            var (full, empty) = (
                market.Schools.Count(school => held[school.Index] >= school.Capacity),
                held.Count(count => count == 0)
            );
            lines = lines.Append(
                $"{Words.Number(market.SchoolCount - MostSchools)} more. Of all the schools, {Words.Number(full)} full and {Words.Number(empty)} empty."
            );
        }
        if (named && audit.Unassigned > 0)
        {
            lines = lines.Append(
                $"Unassigned: {string.Join(", ", market.Students.Where(student => matching.SchoolOf(student) is null))}"
            );
        }

        if (unlisted.Count > 0)
        {
            lines = lines.Append(
                $"{(named ? "* " : "")}Placed at a school she did not list: {Words.List(unlisted, most: MostRanks)}."
            );
        }

        return named && market.SchoolCount <= MostSchools
            ? lines
            : lines.Append("--output FILE or --json gives the whole matching.");
    }

    private static IEnumerable<string> Regions(Audit audit)
    {
        var (regions, held) = (audit.Matching.Market.Regions, audit.Placement.InRegion);
        var table = new TextTable("Region", "Filled");
        foreach (var region in regions.Take(MostSchools))
            table.Add(region.Name, Filled(held[region.Index], region.Capacity, region.Minimum));
        var full = regions.Count(region => held[region.Index] >= region.Capacity);
        return regions.Count <= MostSchools
            ? table.Lines()
            : table
                .Lines()
                .Append(
                    $"{Words.Number(regions.Count - MostSchools)} more. Of all the regions, {Words.Number(full)} full."
                );
    }

    private static string Filled(int held, int? capacity, int minimum) =>
        Words.Number(held)
        + (capacity is { } seats ? $" of {Words.Number(seats)}" : "")
        + (minimum > 0 ? $", minimum {Words.Number(minimum)}" : "");

    private static IEnumerable<string> Ranks(Audit audit, HashSet<string> filledIn)
    {
        var counts = RankCounts(audit, filledIn);
        var columns = counts
            .Take(MostRanks)
            .Select((count, rank) => (Label: Words.Number(rank + 1), Count: count))
            .ToList();
        if (counts.Count > MostRanks)
            columns.Add(($"{MostRanks + 1}+", counts.Skip(MostRanks).Sum()));
        if (audit.Matching.Market.StudentCount - counts.Sum() - audit.Unassigned is > 0 and var unlisted)
            columns.Add(("not listed", unlisted));
        columns.Add(("none", audit.Unassigned));
        return new TextTable(["Rank", .. columns.Select(column => column.Label)])
            .Add(["Students", .. columns.Select(column => Words.Number(column.Count))])
            .Lines()
            .Append($"Rank sum: {Words.Number(audit.RankSum)}");
    }
}
