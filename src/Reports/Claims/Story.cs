using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A table of a story; the first row is its header. A list in a cell is joined by <see cref="Story.Over"/>.</summary>
internal sealed record StoryTable(List<string[]> Rows)
{
    public IEnumerable<string> Lines() =>
        Rows.Skip(1).Aggregate(new TextTable(Rows[0]), (table, row) => table.Add(row)).Lines();
}

/// <summary>A counterexample told as tables and sentences, the same in the terminal and in LaTeX.</summary>
internal sealed record Story(IReadOnlyList<StoryTable> Tables, IReadOnlyList<string> Sentences)
{
    public const string Over = " > ";

    private const int MostMatchings = 24;

    public static Story Of(Claim claim, Counterexample counterexample)
    {
        var (market, lie) = (counterexample.Market, counterexample.Lie);
        List<(string, Matching)> outcomes = [];
        if (counterexample.Matching is { } matching)
            outcomes.Add(("Gets", matching));
        if (lie is not null)
            outcomes.Add(($"If {lie.Liar} lies", lie.Outcome));
        List<StoryTable> tables = [.. TablesOf(market, outcomes)];
        if (counterexample.Matching is not null)
        {
            return new(
                tables,
                lie is null ? [.. counterexample.Violations.Select(violation => $"{violation}.")] : [$"{lie}."]
            );
        }

        if (!Judge.SuitsBruteForce(market))
            return new(tables, [$"No matching of this market is {claim.Required.InWords()}."]);
        var feasible = BruteForce.Matchings(market).Take(MostMatchings + 1).ToList();
        if (feasible.Count == 0)
            return new(tables, ["This market has no feasible matching."]);
        tables.Add(
            new([
                [.. market.StudentNames, "Fails because"],
                .. feasible
                    .Take(MostMatchings)
                    .Select(each =>
                        (string[])
                            [
                                .. market.Students.Select(student => SchoolOf(each, student)),
                                Fault(each, claim.Required).ToString(),
                            ]
                    ),
            ])
        );
        return new(
            tables,
            [
                feasible.Count > MostMatchings
                    ? $"No feasible matching is {claim.Required.InWords()}; the table shows the first {MostMatchings}."
                    : $"These are all the feasible matchings, and none is {claim.Required.InWords()}.",
            ]
        );
    }

    /// <summary>The first witness against a matching that fails the properties.</summary>
    private static Violation Fault(Matching matching, Properties required) =>
        Audit.Of(matching, required).Against(required).First();

    public static string List<T>(IEnumerable<T> items) => items.Any() ? string.Join(Over, items) : "(empty)";

    public static string SchoolOf(Matching matching, Student student) => matching.SchoolOf(student)?.Name ?? "none";

    public void Write(Terminal terminal)
    {
        foreach (var table in Tables)
            terminal.Paragraph(table.Lines());
        terminal.Paragraph(Sentences);
    }

    private static IEnumerable<StoryTable> TablesOf(Market market, List<(string Title, Matching Matching)> outcomes)
    {
        yield return new([
            ["Student", "Preferences", .. outcomes.Select(outcome => outcome.Title)],
            .. market.Students.Select(student =>
                (string[])
                    [
                        student.Name,
                        List(student.Preferences),
                        .. outcomes.Select(outcome => SchoolOf(outcome.Matching, student)),
                    ]
            ),
        ]);
        string[] IfMinimums(string cell) => market.Quotas.HasMinimums ? [cell] : [];
        yield return new([
            ["School", "Capacity", .. IfMinimums("Minimum"), "Priorities"],
            .. market.Schools.Select(school =>
                (string[])
                    [
                        school.Name,
                        Words.Number(school.Capacity),
                        .. IfMinimums(Words.Number(school.Minimum)),
                        List(school.Priorities),
                    ]
            ),
        ]);
        if (market.Regions.Count > 0)
        {
            yield return new([
                ["Region", "Cap", "Schools"],
                .. market.Regions.Select(region =>
                    (string[])[region.Name, Words.Number(region.Capacity!.Value), string.Join(", ", region.Schools)]
                ),
            ]);
        }

        if (market.SchoolLists.GivenMaster is not null)
        {
            yield return new([
                ["Master list"],
                [List(market.MasterList)],
            ]);
        }
    }
}
