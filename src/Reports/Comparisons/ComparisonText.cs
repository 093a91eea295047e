using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A comparison in words and a table, for the terminal and the HTML page.</summary>
internal static class ComparisonText
{
    // A longer conflict that is not minimal is little more than the whole market.
    private const int MostUnshrunk = 100;

    private static readonly ReportColumn[] Columns =
    [
        new(""),
        new("Strategy-\nproof"),
        new("Fair"),
        new("Non-\nwasteful"),
        new("Envious", Numeric: true),
        new("Claiming", Numeric: true),
        new("Unassigned", Numeric: true),
        new("Rank\nsum", Numeric: true),
    ];
    private static readonly ReportColumn LastColumn = new("Gap to\noptimum");

    public static void Write(Terminal terminal, Comparison comparison)
    {
        terminal.Lines([$"{Market(comparison.Market)}.", Verdict(comparison)]);
        terminal.Paragraph(Table(comparison).Lines());
        terminal.Paragraph(Notes(comparison));
        if (Conflict(comparison).ToList() is [_, ..] conflict)
            terminal.Paragraph(conflict);
    }

    public static string Market(Market market) =>
        $"{AuditText.Size(market)}, with {Declaration.InWords(market.Quotas.Kinds)}";

    public static string Verdict(Comparison comparison) =>
        comparison.Exists switch
        {
            true => "A matching that is both fair and strongly nonwasteful exists.",
            false when comparison.Infeasible => "No matching meets the quotas at all.",
            false => "No matching is both fair and strongly nonwasteful.",
            null => "Undecided: a fair, strongly nonwasteful matching was neither found nor ruled out in time.",
        };

    public static IEnumerable<string> Conflict(Comparison comparison) =>
        comparison.Existence.Conflict switch
        {
            null => [],
            { IsMinimal: false, Requirements.Count: > MostUnshrunk } =>
            [
                "No short reason for the impossibility was found in time; solve looks for longer.",
            ],
            var conflict => ConflictText.Lines(conflict),
        };

    public static ReportTable Table(Comparison comparison)
    {
        var usual = comparison.Optima.Where(row => !row.Optimum.IsOwn).ToLookup(row => row.Optimum.IsCompromise);
        ReportGroup[] groups =
        [
            Group("Mechanisms", comparison.Mechanisms.Where(row => row.Audit is not null)),
            Group("Least rank sum", usual[false]),
            // Where both properties can be had, there is nothing to compromise on.
            Group("Closest compromises", comparison.Exists == true ? [] : usual[true]),
            Group("Your own optimum", comparison.Optima.Where(row => row.Optimum.IsOwn)),
            Group("For reference", comparison.Rows.OfType<ReferenceRow>()),
        ];
        var shown = comparison.Shown.Names.Select(each => new ReportColumn(each.Name, Numeric: !each.IsProperty));
        return new([.. Columns, .. shown, LastColumn], [.. groups.Where(group => group.Rows.Count > 0)]);

        ReportGroup Group(string heading, IEnumerable<ComparisonRow> rows) =>
            new(heading, [.. rows.Select(row => Cells(comparison, row))]);
    }

    public static IEnumerable<string> Notes(Comparison comparison)
    {
        yield return "Envious: students with justified envy. Claiming: students who could move to a seat they prefer.";
        if (comparison.Rows.Any(row => row.Audit is { Feasible: true, Nonwasteful: true, StronglyNonwasteful: false }))
            yield return "Nonwasteful but not strongly: every such move is within a full region.";
        if (comparison.Mechanisms.Any(row => row.Audit is not null))
            yield return "Gap: a mechanism's rank sum above the least of any matching with the properties it guarantees.";
        var answers = comparison.Optima.Select(row => row.Answer).Concat(comparison.Mechanisms.Select(row => row.Own));
        if (answers.Any(answer => answer is { Proved: false, Impossible: false }))
        {
            yield return "Not all optima were proved in time. No matching is below a bound; --time-limit may narrow it.";
        }

        if (comparison.MemoryRanShort)
            yield return SolveText.MemoryRanShort;
        foreach (var row in comparison.Optima.Where(row => row.Optimum.IsOwn))
            yield return $"Your own optimum is {row.Optimum.Question}.";
        if (comparison.LotteryUsed)
            yield return $"A lottery with seed {comparison.Seed} broke ties for the mechanisms. The optima use the ties as given.";

        // That a mechanism is meant for other constraints needs no saying, unless none is left.
        var kinds = comparison.Market.Quotas.Kinds;
        var fitting = comparison.Mechanisms.Where(row => row.Mechanism.Declaration.Covers(kinds)).ToList();
        if (fitting.Count == 0)
            yield return $"No mechanism handles {Declaration.InWords(kinds)}.";
        var refusals = fitting.Where(row => row.Reason is not null).GroupBy(row => row.Reason![row.Name.Length..]);
        foreach (var refusal in refusals)
            yield return Words.List(refusal.Select(row => row.Name)) + refusal.Key;
    }

    private static string[] Cells(Comparison comparison, ComparisonRow row)
    {
        if (row.Audit is not { } audit)
        {
            var optimum = (OptimumRow)row;
            return
            [
                optimum.Optimum.Label,
                optimum.Answer.Impossible ? "no such matching exists" : "undecided in the time given",
            ];
        }
        var (label, strategyproof, last) = row switch
        {
            MechanismRow run => (run.Name, YesOrNo(run.Mechanism.Guarantees.Has(Properties.Strategyproof)), Gap(run)),
            OptimumRow optimum => (optimum.Optimum.Label, "-", Proof(optimum.Answer)),
            _ => ("da, capacities only", "yes", audit.Feasible ? "feasible" : "infeasible"),
        };
        var shown = new ShownValues(comparison.Shown.Names, comparison.Shown.Of(audit));
        return [label, strategyproof, .. Measures(audit), .. shown.Cells(row is ReferenceRow ? "-" : "?"), last];
    }

    private static string Gap(MechanismRow row)
    {
        var (least, most) = row.Gap!.Value;
        return least == most ? Words.Number(least) : $"{Words.Number(least)} to {Words.Number(most)}";
    }

    private static string Proof(ExactAnswer answer) =>
        answer.Proved ? "proved"
        : answer.Bound == ExactAnswer.NoBound ? "no bound"
        : $"bound {Words.Number(answer.Bound)}";

    // Waste is defined by feasible moves, so it says nothing about a matching that breaks a quota.
    private static string[] Measures(Audit audit) =>
        [
            YesOrNo(audit.Fair),
            !audit.Feasible ? "-"
            : audit.StronglyNonwasteful ? "strongly"
            : YesOrNo(audit.Nonwasteful),
            Words.Number(audit.EnviousStudents),
            audit.Feasible ? Words.Number(audit.ClaimingStudents) : "-",
            Words.Number(audit.Unassigned),
            Words.Number(audit.RankSum),
        ];

    private static string YesOrNo(bool holds) => holds ? "yes" : "no";
}
