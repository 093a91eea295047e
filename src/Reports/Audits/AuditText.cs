using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A matching and its audit for people. Its length does not grow with the market.</summary>
internal static class AuditText
{
    private const int MostRanks = 10;
    private const int MostWitnesses = 3;

    public static void Write(Terminal terminal, Audit audit, LoadedMarket loaded)
    {
        var unlisted = new HashSet<string>(loaded.IsFilled || !audit.Feasible ? loaded.Unlisted(audit.Matching) : []);
        var seats = new SeatsText(audit, unlisted);
        terminal.Paragraph(seats.Schools());
        if (loaded.Remarks(audit).ToList() is [_, ..] remarks)
            terminal.Paragraph(remarks);
        if (audit.Matching.Market.Regions.Count > 0)
            terminal.Paragraph(seats.Regions());
        terminal.Paragraph(Ranks(audit, unlisted));
        terminal.Paragraph(Verdicts(audit));
    }

    /// <summary>"12 students, 4 schools and 2 regions"</summary>
    public static string Size(Market market)
    {
        List<string> counts = [Words.Count(market.StudentCount, "student"), Words.Count(market.SchoolCount, "school")];
        if (market.Regions.Count > 0)
            counts.Add(Words.Count(market.Regions.Count, "region"));
        return Words.List(counts);
    }

    /// <summary>How many assigned students got each rank; entry 0 is rank 1. The students named in <paramref name="except"/> are left out.</summary>
    public static List<int> RankCounts(Audit audit, HashSet<string>? except = null)
    {
        var market = audit.Matching.Market;
        var counts = new List<int>();
        for (var student = 0; student < market.StudentCount; student++)
        {
            var rank = audit.Placement.Rank(student);
            if (rank == Placement.NoRank || except?.Contains(market.StudentNames[student]) == true)
                continue;
            while (counts.Count <= rank)
                counts.Add(0);
            counts[rank]++;
        }
        return counts;
    }

    /// <summary>Yes or no for each property checked, with the first witnesses.</summary>
    private static IEnumerable<string> Verdicts(Audit audit)
    {
        var shown = new HashSet<Violation>();
        foreach (var property in audit.Settled.All.OfType<MatchingProperty>().Prepend(BuiltIns.Feasible))
        {
            var witnesses = audit.AgainstOnly(property).ToList();
            yield return $"{property.Name}: {Verdict(property, witnesses)}";
            foreach (var witness in witnesses.Take(MostWitnesses).Where(shown.Add))
                yield return $"  {witness}.";
            if (witnesses.Count > MostWitnesses && shown.Add(witnesses[MostWitnesses]))
                yield return $"  {Rest(property, witnesses.Count)}";
        }
    }

    private static string Rest(MatchingProperty property, int witnesses) =>
        property is DefinedProperty && witnesses == DefinedProperty.MostWitnesses
            ? $"And more; --json lists the first {Words.Number(witnesses)}."
            : $"{Words.Number(witnesses - MostWitnesses)} more; --json lists them all.";

    private static string Verdict(MatchingProperty property, List<Violation> witnesses)
    {
        if (witnesses.Count == 0)
            return "yes";
        var students = witnesses.Select(witness => witness.Student?.Index).Distinct().Count();
        return property.CountsStudents ? $"no ({Words.Count(students, "student")})" : "no";
    }

    private static IEnumerable<string> Ranks(Audit audit, HashSet<string> filledIn)
    {
        var market = audit.Matching.Market;
        var counts = RankCounts(audit, filledIn);
        var columns = counts
            .Take(MostRanks)
            .Select((count, rank) => (Label: Words.Number(rank + 1), Count: count))
            .ToList();
        if (counts.Count > MostRanks)
            columns.Add(($"{MostRanks + 1}+", counts.Skip(MostRanks).Sum()));
        var unlisted = market.StudentCount - market.Roster.FixedCount - counts.Sum() - audit.Unassigned;
        if (unlisted > 0)
            columns.Add(("not listed", unlisted));
        if (market.Roster.HasFixed)
            columns.Add(("fixed", market.Roster.FixedCount));
        columns.Add(("none", audit.Unassigned));

        var table = new TextTable(["Rank", .. columns.Select(column => column.Label)]);
        table.Add(["Students", .. columns.Select(column => Words.Number(column.Count))]);
        return table.Lines().Append($"Rank sum: {Words.Number(audit.RankSum)}");
    }
}
