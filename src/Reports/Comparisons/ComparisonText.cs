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
        new("Gap to\noptimum"),
    ];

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
        ReportGroup[] groups =
        [
            new("Mechanisms", [.. comparison.Mechanisms.Where(row => row.Audit is not null).Select(Cells)]),
            new("Least rank sum", [.. comparison.Optima.Where(row => !row.Optimum.IsCompromise).Select(Cells)]),
            // Where both properties can be had, there is nothing to compromise on.
            new(
                "Closest compromises",
                [.. comparison.Optima.Where(row => row.Optimum.IsCompromise && comparison.Exists != true).Select(Cells)]
            ),
            new("For reference", comparison.Reference is { } reference ? [Cells(reference)] : []),
        ];
        return new(Columns, [.. groups.Where(group => group.Rows.Count > 0)]);
    }

    public static IEnumerable<string> Notes(Comparison comparison)
    {
        yield return "Envious: students with justified envy. Claiming: students who could move to a seat they prefer.";
        if (comparison.Rows.Any(row => row.Audit is { Feasible: true, Nonwasteful: true, StronglyNonwasteful: false }))
            yield return "Nonwasteful but not strongly: every such move is within a full region.";
        if (comparison.Mechanisms.Any(row => row.Audit is not null))
            yield return "Gap: a mechanism's rank sum above the least of any matching with the properties it guarantees.";
        if (
            comparison.Optima.Any(row => !row.Answer.Proved && !row.Answer.Impossible)
            || comparison.Mechanisms.Any(row => row.Own?.Proved == false)
        )
        {
            yield return "Not all optima were proved in time. No matching is below a bound; --time-limit may narrow it.";
        }

        if (comparison.LotteryUsed)
            yield return $"A lottery with seed {comparison.Seed} broke ties for the mechanisms. The optima use the ties as given.";

        // That a mechanism is meant for other constraints needs no saying, unless none is left.
        var kinds = comparison.Market.Quotas.Kinds;
        var fitting = comparison.Mechanisms.Where(row => row.Mechanism.Declaration.Covers(kinds)).ToList();
        if (fitting.Count == 0)
            yield return $"No mechanism handles {Declaration.InWords(kinds)}.";
        foreach (
            var refusal in fitting.Where(row => row.Reason is not null).GroupBy(row => row.Reason![row.Name.Length..])
        )
        {
            yield return Words.List(refusal.Select(row => row.Name)) + refusal.Key;
        }
    }

    private static string[] Cells(MechanismRow row)
    {
        var (least, most) = row.Gap!.Value;
        var gap = least == most ? Words.Number(least) : $"{Words.Number(least)} to {Words.Number(most)}";
        return
        [
            row.Name,
            YesOrNo(row.Mechanism.Guarantees.Has(Properties.Strategyproof)),
            .. Measures(row.Audit!),
            gap,
        ];
    }

    private static string[] Cells(OptimumRow row) =>
        row.Answer switch
        {
            { Best: { } best } answer =>
            [
                row.Optimum.Label,
                "-",
                .. Measures(best),
                answer.Proved ? "proved" : $"bound {Words.Number(answer.Bound)}",
            ],
            { Impossible: true } => [row.Optimum.Label, "no such matching exists"],
            _ => [row.Optimum.Label, "undecided in the time given"],
        };

    private static string[] Cells(ReferenceRow row) =>
        ["da, capacities only", "yes", .. Measures(row.Outcome), row.Outcome.Feasible ? "feasible" : "infeasible"];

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
