using Constrained.Experiments;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>The charts of a comparison, from rows that have a matching.</summary>
internal static class ComparisonCharts
{
    private const int MostBars = 200;
    private const int MostNames = 32;
    private const double LineHeight = 14;
    private const string Blue = "#0072b2";
    private const string Orange = "#d55e00";
    private const string Grey = "#d5dae0";

    // One hue from dark to light, which reads the same in any colour vision.
    private static readonly string[] RankColours = ["#08386b", "#1c64a8", "#5aa2d0", "#a6cde4", "#d9e8f5"];

    public static Chart Ranks(List<ComparisonRow> rows)
    {
        var counts = rows.ConvertAll(row => AuditText.RankCounts(row.Audit!));
        var worst = counts.Max(ranks => ranks.Count);
        var parts = new List<(string Label, string Colour, List<int> Counts)>();
        foreach (var (rank, colour) in RankColours.Take(worst).Index())
        {
            var takesTheRest = rank == RankColours.Length - 1 && worst > RankColours.Length;
            var atRank = counts.ConvertAll(ranks => ranks.Skip(rank).Take(takesTheRest ? worst : 1).Sum());
            parts.Add(($"Rank {rank + 1}{(takesTheRest ? "+" : "")}", colour, atRank));
        }
        if (rows.Any(row => row.Audit!.Unassigned > 0))
            parts.Add(("Unassigned", "#e69f00", rows.ConvertAll(row => row.Audit!.Unassigned)));
        var market = rows[0].Audit!.Matching.Market;
        if (market.Roster.HasFixed)
            parts.Add(("Fixed", "#999999", rows.ConvertAll(_ => market.Roster.FixedCount)));

        var names = Axis.Of("Matching", rows.ConvertAll(row => row.Name));
        var students = Axis.Covering("Students", 0, market.StudentCount, whole: true);
        var plot = new Plot(
            "Rank distribution",
            students,
            names with
            {
                Least = names.Most,
                Most = names.Least,
            },
            Math.Max(240, 20 * rows.Count),
            grid: false
        );
        var before = new int[rows.Count];
        var half = Math.Min(0.38, 0.08 * rows.Count);
        foreach (var (index, (label, colour, part)) in parts.Index())
        {
            foreach (var row in Enumerable.Range(0, rows.Count).Where(row => part[row] > 0))
            {
                var left = plot.X(before[row]);
                before[row] += part[row];
                var right = plot.X(before[row]);
                var number = Words.Number(part[row]);
                plot.Add(
                    Svg.Box(left, plot.Y(row - half), right - left, plot.Y(half) - plot.Y(-half), colour)
                        .Tip($"{rows[row].Name}, {label}: {Words.Count(part[row], "student")}")
                );
                if (Svg.Width(number) + 4 < right - left)
                {
                    plot.Add(
                        Svg.Text(
                            (left + right) / 2,
                            plot.Y(row) + 4,
                            number,
                            "middle",
                            index < Math.Min(2, worst) ? "#fff" : Svg.Ink
                        )
                    );
                }
            }
            plot.Key(label, colour);
        }
        return plot.Finish();
    }

    public static Chart EnvyAgainstWaste(List<ComparisonRow> rows)
    {
        var plot = new Plot(
            "Envy against waste",
            Axis.Covering("Claiming students", 0, rows.Max(row => row.Audit!.ClaimingStudents), whole: true).Padded(),
            Axis.Covering("Envious students", 0, rows.Max(row => row.Audit!.EnviousStudents), whole: true).Padded(),
            grid: false
        );
        var spots = rows.GroupBy(row => (X: plot.X(row.Audit!.ClaimingStudents), Y: plot.Y(row.Audit.EnviousStudents)))
            .OrderByDescending(spot => spot.Key.Y)
            .ThenBy(spot => spot.Key.X)
            .ToList();
        var taken = spots.ConvertAll(spot => (Left: spot.Key.X - 5, Right: spot.Key.X + 5, Baseline: spot.Key.Y + 4));
        foreach (var spot in spots)
        {
            var (x, y) = spot.Key;
            plot.Add([.. spot.Select(row => row is OptimumRow).Distinct().Select(exact => Style(exact).Marker(x, y))]);
            var names = spot.Select(row => row.Name).ToList();
            var lines =
                Svg.Width(string.Join(", ", names)) < 200
                    ? [string.Join(", ", names)]
                    : names.Chunk(2).Select(line => string.Join(", ", line)).ToList();
            var width = lines.Max(Svg.Width);
            var left = x + 9 + width < Plot.Width ? x + 9 : x - 9 - width;
            // The label takes the nearest free place above or below its point, with a line to it if that is far.
            var top = Enumerable
                .Range(0, 60)
                .Select(step => y + 4 + ((step % 2 == 0 ? 1 : -1) * ((step + 1) / 2) * (LineHeight / 2)))
                .FirstOrDefault(Free, y + 4);
            if (Math.Abs(top - y - 4) > LineHeight)
                plot.Add(Svg.Line(x, y, left > x ? left - 2 : x - 7, top - 4, "#9aa5b1", 0.7));
            foreach (var (index, line) in lines.Index())
            {
                plot.Add(
                    left > x
                        ? Svg.Text(left, top + (index * LineHeight), line)
                        : Svg.Text(x - 9, top + (index * LineHeight), line, "end")
                );
                taken.Add((left, left + width, top + (index * LineHeight)));
            }

            bool Free(double first) =>
                first >= Plot.Top
                && first + ((lines.Count - 1) * LineHeight) is var last
                && last < plot.Bottom - 2
                && !taken.Any(box =>
                    box.Left < left + width
                    && left < box.Right
                    && box.Baseline > first - LineHeight
                    && box.Baseline < last + LineHeight
                );
        }
        plot.Key("Mechanism", (x, y) => [Style(exact: false).Marker(x, y)]);
        plot.Key("Exact optimum, or best found", (x, y) => [Style(exact: true).Marker(x, y)]);
        return plot.Finish();

        static SeriesStyle Style(bool exact) => new(exact ? 1 : 0);
    }

    public static IEnumerable<Chart> Seats(ComparisonRow row)
    {
        var market = row.Audit!.Matching.Market;
        var placement = row.Audit.Placement;
        yield return Seats(
            row.Name,
            "School",
            [
                .. market.Schools.Select(school => new Holder(
                    school.Name,
                    placement.InSchool[school.Index],
                    school.Capacity,
                    school.Minimum,
                    school.MayClose
                )),
            ]
        );
        if (market.Regions.Count > 0)
        {
            yield return Seats(
                row.Name,
                "Region",
                [
                    .. market.Regions.Select(region => new Holder(
                        region.Name,
                        placement.InRegion[region.Index],
                        region.Capacity,
                        region.Minimum
                    )),
                ]
            );
        }

        Chart Seats(string method, string kind, List<Holder> all)
        {
            var holders = all[..Math.Min(all.Count, MostBars)];
            var across = Axis.Of(kind, holders.ConvertAll(holder => holder.Name));
            if (all.Count > MostNames)
            {
                across = across with
                {
                    Ticks = [],
                    Title =
                        $"{kind}s in the market's order"
                        + (all.Count > MostBars ? $" (the first {MostBars} of {Words.Number(all.Count)})" : ""),
                };
            }
            // A capacity far above the number of students would flatten every bar, so it runs off the top.
            var most = holders
                .Select(holder =>
                    Math.Max(
                        Math.Max(holder.Held, holder.Minimum),
                        Math.Min(holder.Capacity ?? 0, 2.0 * market.StudentCount)
                    )
                )
                .DefaultIfEmpty()
                .Max();
            return Bars(
                $"Seats filled by {kind.ToLowerInvariant()}: {method}",
                across,
                Axis.Covering("Students", 0, most, whole: true),
                holders
            );
        }
    }

    private static Chart Bars(string title, Axis across, Axis up, List<Holder> holders)
    {
        var plot = new Plot(title, across, up, height: 190);
        var width = Math.Min(56, 0.8 * (plot.X(1) - plot.X(0)));
        foreach (var (index, holder) in holders.Index())
        {
            var (name, held, capacity, minimum, mayClose) = holder;
            var left = plot.X(index) - (width / 2);
            var ceiling = plot.Y(Math.Min(capacity ?? 0, up.Most));
            var tip = $"{name}: {SeatsText.Filled(held, capacity, minimum, mayClose)}";
            plot.Add(
                Svg.Box(left, ceiling, width, plot.Bottom - ceiling, Grey).Tip(tip),
                Svg.Box(
                        left + (0.15 * width),
                        plot.Y(held),
                        0.7 * width,
                        plot.Bottom - plot.Y(held),
                        holder.BreaksQuota ? Orange : Blue
                    )
                    .Tip(tip),
                minimum > 0 ? Svg.Line(left, plot.Y(minimum), left + width, plot.Y(minimum), "#000", 2) : null
            );
        }
        plot.Key("Filled", Blue);
        if (holders.Any(holder => holder.BreaksQuota))
            plot.Key("Breaks a quota", Orange);
        plot.Key("Capacity", Grey);
        if (holders.Any(holder => holder.Minimum > 0))
            plot.Key("Minimum", (x, y) => [Svg.Line(x - 6, y, x + 6, y, "#000", 2)]);
        return plot.Finish();
    }

    private sealed record Holder(string Name, int Held, int? Capacity, int Minimum, bool MayClose = false)
    {
        public bool BreaksQuota => Held > Capacity || (Held < Minimum && !(MayClose && Held == 0));
    }
}
