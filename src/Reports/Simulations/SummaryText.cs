using System.Globalization;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A simulation's results in words and tables, for the terminal and the HTML page.</summary>
internal static class SummaryText
{
    public static void Write(Terminal terminal, Summary summary)
    {
        terminal.Lines([summary.Experiment.Title, Design(summary.Experiment), .. Caveats(summary)]);
        foreach (var table in Tables(summary))
            terminal.Paragraph(table.Lines());
    }

    public static string Design(Experiment experiment) =>
        $"{Words.Count(experiment.Markets, "market")} at {(experiment.Points.Count == 1 ? "one point" : $"each of {Words.Count(experiment.Points.Count, "point")}")}, "
        + $"seed {experiment.Seed}. Means with 95% intervals.";

    public static IEnumerable<string> Caveats(Summary summary)
    {
        if (!summary.Complete)
            yield return $"Stopped early: these figures rest on {Words.Number(summary.Finished)} of the {Words.Count(summary.Experiment.Units, "market")}.";
        var undecided =
            summary.Experiment.Shown.Count > 0
                ? Words.Count(summary.Undecided, "solve or shown value", "solves or shown values")
                : Words.Count(summary.Undecided, "solve");
        if (summary.Undecided > 0)
            yield return $"{undecided} ran out of time: counted as undecided, and in no mean. The markets left may be the easier ones.";
    }

    public static IEnumerable<ReportTable> Tables(Summary summary)
    {
        if (summary.Experiment.Methods.Count > 0)
            yield return Methods(summary);
        if (summary.Experiment is { Methods.Count: > 0, Shown.Count: > 0 })
            yield return Values(summary);
        if (summary.Experiment.Exists)
            yield return Existence(summary);
    }

    /// <summary>"fair, strongly nonwasteful", to stand before "matching".</summary>
    public static string Adjectives(Demands demands) =>
        string.Join(", ", demands.All.DefaultIfEmpty(BuiltIns.Feasible).Select(property => property.InWords));

    /// <summary>What a row's estimate is multiplied by for people: a share is shown in per cent.</summary>
    public static int Scale(SummaryRow row) =>
        row.Statistic == Statistic.MeanRank || row.Shown is { IsProperty: false } ? 1 : 100;

    private static ReportTable Methods(Summary summary)
    {
        string[] headings =
        [
            "Envious\n%",
            "Claiming\n%",
            "Unassigned\n%",
            "First choice\n%",
            "Mean\nrank",
            .. summary.Experiment.Optima.Count > 0 ? ["None\nexists", "Un-\ndecided"] : Array.Empty<string>(),
        ];
        Statistic[] statistics =
        [
            Statistic.Envious,
            Statistic.Claiming,
            Statistic.Unassigned,
            Statistic.AtRank,
            Statistic.MeanRank,
        ];
        return ByMethod(summary, headings, rows =>
            [
                .. statistics.Select(statistic => PlusMinus(rows.Find(row => row.Statistic == statistic))),
                Words.Number(rows[0].Counts.Impossible),
                Words.Number(rows[0].Counts.Undecided),
            ]
        );
    }

    private static ReportTable Values(Summary summary)
    {
        string[] headings =
        [
            .. summary.Experiment.Shown.Select(shown => shown.IsProperty ? $"{shown.Name}\n% of markets" : shown.Name),
        ];
        return ByMethod(summary, headings, rows => rows.Where(row => row.Shown is not null).Select(PlusMinus));
    }

    /// <summary>A group for each point, and in it a row for each method.</summary>
    private static ReportTable ByMethod(
        Summary summary,
        string[] headings,
        Func<List<SummaryRow>, IEnumerable<string>> cells
    )
    {
        var points = summary.Rows.Where(row => row.Statistic != Statistic.Exists).GroupBy(row => row.Point);
        var groups = points.Select(point => new ReportGroup(
            point.Key.Describe(),
            [.. point.GroupBy(row => row.Method).Select(Row)]
        ));
        return new([new(""), .. headings.Select(heading => new ReportColumn(heading, Numeric: true))], [.. groups]);

        string[] Row(IGrouping<string, SummaryRow> method) => [method.Key, .. cells([.. method]).Take(headings.Length)];
    }

    private static ReportTable Existence(Summary summary)
    {
        var rows = summary
            .Rows.Where(row => row.Statistic == Statistic.Exists)
            .Select(row =>
                (string[])
                    [
                        row.Point.Describe(),
                        Words.Number(row.Counts.Matched),
                        Words.Number(row.Counts.Impossible),
                        Words.Number(row.Counts.Undecided),
                        row.Estimate is { } share ? Fixed(100 * share.Mean, 1) : "-",
                        row.Estimate is { Low: { } low, High: { } high }
                            ? $"{Fixed(100 * low, 1)} to {Fixed(100 * high, 1)}"
                            : "-",
                    ]
            );
        string[] headings = ["Yes", "No", "Undecided", "% of\ndecided", "95%\ninterval"];
        var adjectives = Adjectives(summary.Experiment.Existence.Require);
        var lastWord = adjectives.LastIndexOf(' ') + 1;
        return new(
            [
                new($"{$"A {adjectives[..lastWord]}".TrimEnd()}\n{adjectives[lastWord..]} matching exists"),
                .. headings.Select(heading => new ReportColumn(heading, Numeric: true)),
            ],
            [new("", [.. rows])]
        );
    }

    // An interval that was cut at one end shows its longer side.
    private static string PlusMinus(SummaryRow? row)
    {
        if (row?.Estimate is not { } estimate)
            return "-";
        var scale = Scale(row);
        var decimals = scale == 1 ? 2 : 1;
        var mean = Fixed(scale * estimate.Mean, decimals);
        return estimate is { Low: { } low, High: { } high }
            ? $"{mean} ± {Fixed(scale * Math.Max(estimate.Mean - low, high - estimate.Mean), decimals)}"
            : mean;
    }

    private static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
