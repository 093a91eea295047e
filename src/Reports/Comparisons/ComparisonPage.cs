using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A comparison's page.</summary>
internal static class ComparisonPage
{
    // This encoder escapes "<", so no name can end the script element that holds the data.
    private static readonly JsonSerializerOptions InScript = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void Save(Comparison comparison, LoadedMarket loaded, string path)
    {
        var rows = comparison
            .Rows.Where(row =>
                row.Audit is not null
                && !(comparison.Exists == true && row is OptimumRow { Optimum.IsCompromise: true })
            )
            .ToList();
        var source = loaded.Arguments.First(word => !word.StartsWith("--", StringComparison.Ordinal));
        HtmlPage.Save(
            path,
            Path.GetFileName(Path.TrimEndingDirectorySeparator(source)),
            "compare.liquid",
            new
            {
                Market = ComparisonText.Market(comparison.Market),
                Verdict = ComparisonText.Verdict(comparison),
                Tone = comparison.Exists switch
                {
                    true => "yes",
                    false => "no",
                    null => "unknown",
                },
                Table = ComparisonText.Table(comparison),
                Notes = ComparisonText.Notes(comparison).Select(Terminal.Escape).ToList(),
                Conflict = ComparisonText.Conflict(comparison).Select(line => Terminal.Escape(line.Trim())).ToList(),
                Methods = rows.ConvertAll(row => new[] { row.Name, row.Description }),
                Sections = Sections(rows).ToList(),
                Students = Students(comparison.Market, rows),
            }
        );
    }

    private static IEnumerable<ChartSection> Sections(List<ComparisonRow> rows)
    {
        yield return new(
            "Ranks",
            "The students by the rank that their school has in their own list.",
            [new("", [ComparisonCharts.Ranks(rows)])]
        );
        if (rows.FindAll(row => row.Audit!.Feasible) is [_, ..] feasible)
        {
            yield return new(
                "Envy against waste",
                "A matching at the origin is fair and strongly nonwasteful.",
                [new("", [ComparisonCharts.EnvyAgainstWaste(feasible)])]
            );
        }

        yield return new(
            "Seats filled against quotas",
            "A bar in orange breaks a quota.",
            rows.ConvertAll(row => new ChartChoice(row.Name, [.. ComparisonCharts.Seats(row)])),
            "Matching"
        );
    }

    private static string Students(Market market, List<ComparisonRow> rows)
    {
        var columns = rows.Select(row => new
        {
            row.Name,
            Schools = row.Audit!.Matching.SchoolIndex,
            Ranks = Enumerable.Range(0, market.StudentCount).Select(student => Rank(row.Audit.Placement, student)),
            Envious = Against(row, Properties.Fair),
            Claiming = row.Audit.Feasible ? Against(row, Properties.StronglyNonwasteful) : [],
        });
        return JsonSerializer.Serialize(
            new
            {
                Students = market.StudentNames.Select(Terminal.Escape),
                Schools = market.SchoolNames.Select(Terminal.Escape),
                Columns = columns,
            },
            InScript
        );

        // The script shows 0 at a school as "fixed".
        static int Rank(Placement placement, int student) =>
            placement.Rank(student) is not Placement.NoRank and var rank ? rank + 1 : 0;

        static IEnumerable<int> Against(ComparisonRow row, Properties property) =>
            row.Audit!.AgainstOnly(property).Select(violation => violation.Student!.Value.Index);
    }
}
