using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A counterexample told as tables and sentences, the same in the terminal and in LaTeX.</summary>
internal sealed record Story(IReadOnlyList<StoryTable> Tables, IReadOnlyList<string> Sentences)
{
    private const int MostMatchings = 24;

    // A definition can fail for every pair of students.
    private const int MostSentences = 24;

    public static Story Of(Claim claim, Counterexample counterexample)
    {
        var lie = counterexample.Lie;
        List<OtherMatching> outcomes = [];
        if (counterexample.Matching is { } matching)
            outcomes.Add(new("Gets", matching));
        if (lie is not null)
            outcomes.Add(new($"If {lie.Liar} lies", lie.Outcome));
        List<StoryTable> tables = [.. StoryTables.Of(counterexample.Market, outcomes.Concat(counterexample.Others))];
        if (claim.Kind == ClaimKind.Existence)
            return WithEveryMatching(tables, claim, counterexample.Market);
        return new(tables, lie is null ? SentencesOf(counterexample.Violations) : [$"{lie}."]);
    }

    public static string List<T>(IEnumerable<T> items) =>
        ListWords.Of(items.Select(item => $"{item}"), position => position);

    public static string SchoolOf(Matching matching, Student student) =>
        matching.SchoolIndex[student.Index] is not Matching.None and var school
            ? matching.Market.SchoolNames[school]
            : "none";

    public void Write(Terminal terminal)
    {
        foreach (var table in Tables)
            terminal.Paragraph(table.Lines());
        terminal.Paragraph(Sentences);
    }

    private static List<string> SentencesOf(IReadOnlyList<Violation> violations)
    {
        var defined = violations.Where(violation => violation.Instance is not null).ToList();
        var shown = violations.Where(violation => violation.Instance is null).Concat(defined.Take(MostSentences));
        List<string> sentences = [.. shown.Select(violation => $"{violation}.")];
        if (defined.Count > MostSentences)
            sentences.Add("Further instances fail too.");
        return sentences;
    }

    private static Story WithEveryMatching(List<StoryTable> tables, Claim claim, Market market)
    {
        var wanted = claim.Predicate();
        if (!Judge.SuitsBruteForce(market))
            return new(tables, [$"No matching of this market {wanted}."]);
        var feasible = BruteForce.Matchings(market).Take(MostMatchings + 1).ToList();
        if (feasible.Count == 0)
            return new(tables, ["This market has no feasible matching."]);
        string[] Row(Matching matching) =>
            [.. market.Students.Select(student => SchoolOf(matching, student)), Fault(matching, claim).ToString()];
        tables.Add(
            new([
                [.. market.StudentNames, "Fails because"],
                .. feasible.Take(MostMatchings).Select(Row),
            ])
        );
        var sentence =
            feasible.Count > MostMatchings
                ? $"No feasible matching {wanted}; the table shows the first {MostMatchings}."
                : $"These are all the feasible matchings, and none {wanted}.";
        return new(tables, [sentence]);
    }

    // The first property that fails is checked alone, since a later definition may rely on the earlier ones.
    private static Violation Fault(Matching matching, Claim claim)
    {
        var placement = new Placement(matching.Market, matching.SchoolIndex);
        var found = new List<Violation>();
        for (var next = 0; found.Count == 0; next++)
            claim.OfMatching[next].Check(placement, found, CancellationToken.None);
        return found[0];
    }
}
