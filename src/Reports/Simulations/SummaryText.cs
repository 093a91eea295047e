using System.Globalization;
using Constrained.Experiments;
using Constrained.Markets;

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
        if (summary.Undecided > 0)
            yield return $"{Words.Count(summary.Undecided, "solve")} ran out of time: counted as undecided, and in no mean. The markets left may be the easier ones.";
    }

    public static IEnumerable<ReportTable> Tables(Summary summary)
    {
        if (summary.Experiment.Methods.Count > 0)
            yield return Methods(summary);
        if (summary.Experiment.Exists)
            yield return Existence(summary);
    }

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
        var groups = summary
            .Rows.Where(row => row.Statistic != Statistic.Exists)
            .GroupBy(row => row.Point)
            .Select(point => new ReportGroup(
                point.Key.Describe(),
                [.. point.GroupBy(row => row.Method).Select(method => Cells([.. method])[..(headings.Length + 1)])]
            ));
        return new([new(""), .. headings.Select(heading => new ReportColumn(heading, Numeric: true))], [.. groups]);

        static string[] Cells(List<SummaryRow> rows) =>
            [
                rows[0].Method,
                .. new[]
                {
                    Statistic.Envious,
                    Statistic.Claiming,
                    Statistic.Unassigned,
                    Statistic.AtRank,
                    Statistic.MeanRank,
                }.Select(statistic =>
                    PlusMinus(rows.Find(row => row.Statistic == statistic)?.Estimate, statistic == Statistic.MeanRank)
                ),
                Words.Number(rows[0].Counts.Impossible),
                Words.Number(rows[0].Counts.Undecided),
            ];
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
        return new(
            [
                new("A fair, strongly\nnonwasteful matching exists"),
                .. headings.Select(heading => new ReportColumn(heading, Numeric: true)),
            ],
            [new("", [.. rows])]
        );
    }

    // An interval that was cut at one end shows its longer side.
    private static string PlusMinus(Estimate? estimate, bool isRank)
    {
        var (scale, decimals) = isRank ? (1, 2) : (100, 1);
        return estimate switch
        {
            null => "-",
            { Low: { } low, High: { } high, Mean: var mean } =>
                $"{Fixed(scale * mean, decimals)} ± {Fixed(scale * Math.Max(mean - low, high - mean), decimals)}",
            _ => Fixed(scale * estimate.Mean, decimals),
        };
    }

    private static string Fixed(double value, int decimals) =>
        value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
