using System.Globalization;
using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>A simulation's page: each statistic against the first swept parameter, with a chart for each setting of the others.</summary>
internal static class SummaryPage
{
    private const int MostRanks = 15;

    private static readonly (Statistic Statistic, string Heading, string Axis, string Note)[] Curves =
    [
        (
            Statistic.Envious,
            "Envious students",
            "Students with justified envy (%)",
            "A student has justified envy when a school she prefers holds someone of lower priority."
        ),
        (
            Statistic.Claiming,
            "Claiming students",
            "Students who can claim a seat (%)",
            "A student can claim a seat when she alone can move to a school she prefers and every quota still holds."
        ),
        (
            Statistic.MeanRank,
            "Mean rank",
            "Mean rank (1 is the first choice)",
            "An unassigned student counts as the number of schools plus one."
        ),
        (
            Statistic.Unassigned,
            "Unassigned students",
            "Students without a school (%)",
            "The students whom the matching leaves out."
        ),
    ];

    public static void Save(Summary summary, string path) =>
        HtmlPage.Save(
            path,
            summary.Experiment.Title,
            "simulate.liquid",
            new
            {
                Design = SummaryText.Design(summary.Experiment),
                Caveats = SummaryText.Caveats(summary).ToList(),
                Methods = summary
                    .Experiment.Mechanisms.Select(mechanism => new[] { mechanism.Name, mechanism.Declaration.Title })
                    .Concat(
                        summary.Experiment.Optima.Select(optimum =>
                            new[] { optimum.Name, $"exact: {optimum.Question}" }
                        )
                    )
                    .ToList(),
                Sections = Sections(summary).ToList(),
                Tables = SummaryText.Tables(summary).ToList(),
            }
        );

    private static IEnumerable<ChartSection> Sections(Summary summary)
    {
        var swept = Vocabulary.Name(summary.Experiment.Points[0].Settings[0].Parameter).Replace('-', ' ');
        var across = Axis.Through(
            Capitalised(swept),
            summary.Experiment.Points.Select(point => point.Settings[0].Value)
        );
        foreach (var (selects, heading, title, note) in CurvesOf(summary.Experiment))
        {
            var rows = summary.Rows.Where(selects).ToList();
            if (!rows.Any(row => row.Estimate is not null))
                continue;
            var countsStudents = rows[0].Statistic is not (Statistic.Exists or Statistic.Value);
            if (countsStudents && rows.All(row => row.Estimate is null or { Mean: 0 }))
            {
                yield return new(heading, "There are none, under any method at any point.", []);
                continue;
            }
            var up = Vertical(title, rows);
            var panels = rows.GroupBy(row => row.Point.Describe(skip: 1))
                .Select(panel =>
                    Lines(panel.Key == "" ? heading : $"{heading}, {panel.Key}", across, up, panel, row =>
                        row.Point.Settings[0].Value
                    )
                );
            yield return new(heading, note, [new("", [.. panels])]);
        }

        var ranks = summary.Rows.Where(row => row is { Statistic: Statistic.WithinRank, Rank: <= MostRanks }).ToList();
        if (ranks.Count == 0)
            yield break;
        var rank = Axis.Through("Rank", ranks.Select(row => (double)row.Rank!));
        var share = Vertical("Students at this rank or better (%)", ranks);
        var choices = ranks
            .GroupBy(row => row.Point.Settings[0].Value)
            .Select(value => new ChartChoice(
                value.Key.ToString(CultureInfo.InvariantCulture),
                [
                    .. value
                        .GroupBy(row => row.Point)
                        .Select(point =>
                            Lines($"Rank distribution, {point.Key.Describe()}", rank, share, point, row =>
                                row.Rank!.Value
                            )
                        ),
                ]
            ));
        yield return new("Rank distribution", "A higher curve is better for the students.", [.. choices], across.Title);
    }

    private static IEnumerable<(Func<SummaryRow, bool> Selects, string Heading, string Axis, string Note)> CurvesOf(
        Experiment experiment
    )
    {
        var required = experiment.Existence.Require;
        yield return (
            row => row.Statistic == Statistic.Exists,
            Capitalised(required.InWords()),
            "Decided markets with such a matching (%)",
            $"How often a {SummaryText.Adjectives(required)} matching exists."
        );
        foreach (var (statistic, heading, axis, note) in Curves)
            yield return (row => row.Statistic == statistic, heading, axis, note);
        foreach (var shown in experiment.Shown)
        {
            var axis = shown.IsProperty ? "Matchings with the property (%)" : "Mean value";
            yield return (row => row.Shown == shown, shown.Name, axis, Terminal.Escape(shown.Criterion.Description));
        }
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    // All the charts of a statistic share one scale.
    private static Axis Vertical(string title, List<SummaryRow> rows)
    {
        var first = rows[0];
        var estimates = rows.Select(row => row.Estimate).OfType<Estimate>().DefaultIfEmpty(new(0, null, null)).ToList();
        var least =
            first.Statistic == Statistic.MeanRank ? 1 : Math.Min(0, estimates.Min(each => each.Low ?? each.Mean));
        var spansAll =
            first.Statistic is Statistic.Exists or Statistic.WithinRank || first.Shown is { IsProperty: true };
        var most = spansAll ? 1 : estimates.Max(each => each.High ?? each.Mean);
        return Axis.Covering(title, least, SummaryText.Scale(first) * most).Padded();
    }

    private static Chart Lines(
        string title,
        Axis across,
        Axis up,
        IEnumerable<SummaryRow> rows,
        Func<SummaryRow, double> position
    )
    {
        var plot = new Plot(title, across, up);
        foreach (var (index, method) in rows.GroupBy(row => row.Method).Index())
        {
            var style = new SeriesStyle(index);
            foreach (var stretch in Stretches(method.OrderBy(position)).Where(stretch => stretch.Count > 0))
                Curve(plot, style, stretch, position);
            if (method.Key != Summary.Solver)
            {
                plot.Key(
                    method.Key,
                    (x, y) => [style.Line([(x - 14, y), (x + 14, y)]), style.Marker(x, y)],
                    sampleWidth: 28
                );
            }
        }
        return plot.Finish();
    }

    // A point without an estimate breaks the curve.
    private static List<List<SummaryRow>> Stretches(IEnumerable<SummaryRow> rows)
    {
        List<List<SummaryRow>> stretches =
        [
            [],
        ];
        foreach (var row in rows)
        {
            if (row.Estimate is null)
                stretches.Add([]);
            else
                stretches[^1].Add(row);
        }
        return stretches;
    }

    private static void Curve(Plot plot, SeriesStyle style, List<SummaryRow> rows, Func<SummaryRow, double> position)
    {
        List<(double X, double Y)> At(Func<Estimate, double?> value) =>
            rows.ConvertAll(row =>
                (plot.X(position(row)), plot.Y(SummaryText.Scale(row) * (value(row.Estimate!) ?? row.Estimate!.Mean)))
            );

        var means = At(estimate => estimate.Mean);
        var lows = At(estimate => estimate.Low);
        var highs = At(estimate => estimate.High);
        plot.Add(
            Svg.Element(
                "polygon",
                ("points", Svg.Points(lows.Concat(Enumerable.Reverse(highs)))),
                ("fill", style.Colour),
                ("fill-opacity", 0.14)
            ),
            style.Line(means)
        );
        foreach (var (index, row) in rows.Index())
        {
            var (x, y) = means[index];
            var tip = string.Create(
                CultureInfo.InvariantCulture,
                $"{row.Method}: {SummaryText.Scale(row) * row.Estimate!.Mean:0.##}"
            );
            plot.Add(Svg.Line(x, lows[index].Y, x, highs[index].Y, style.Colour), style.Marker(x, y).Tip(tip));
        }
    }
}
