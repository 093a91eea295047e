using System.Globalization;
using System.Text;
using System.Text.Json;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>A simulation's rows as JSON and as tidy CSV, with the same columns in both.</summary>
internal static class SummaryData
{
    private const int Decimals = 6;

    public static void WriteJson(Utf8JsonWriter json, Summary summary)
    {
        json.WriteString("title", summary.Experiment.Title);
        json.WriteNumber("seed", summary.Experiment.Seed);
        json.WriteBoolean("complete", summary.Complete);
        json.WriteNumber("marketsPlanned", summary.Experiment.Units);
        json.WriteNumber("marketsRun", summary.Finished);
        json.WriteNumber("undecided", summary.Undecided);
        json.WriteObjects("rows", summary.Rows, row =>
        {
            foreach (var (key, value) in Cells(row))
            {
                if (value is double number)
                    json.WriteNumber(key, number);
                else
                    json.WriteString(key, (string?)value);
            }
        });
    }

    /// <summary>Every cell is a number or a name that starts with a letter and has no comma, so none needs quoting.</summary>
    public static void WriteCsv(Stream stream, Summary summary)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        text.WriteLine(string.Join(',', Cells(summary.Rows[0]).Select(cell => cell.Key)));
        foreach (var row in summary.Rows)
        {
            text.WriteLine(
                string.Join(',', Cells(row).Select(cell => Convert.ToString(cell.Value, CultureInfo.InvariantCulture)))
            );
        }
    }

    private static (string Key, object? Value)[] Cells(SummaryRow row) =>
        [
            .. row.Point.Settings.Select(setting => (ExperimentFile.KeyOf(setting.Parameter), (object?)setting.Value)),
            ("name", row.Method),
            ("statistic", Vocabulary.Name(row.Statistic) + (row.Shown is { } shown ? $":{shown.Name}" : "")),
            ("rank", Rounded(row.Rank)),
            ("mean", Rounded(row.Estimate?.Mean)),
            ("low", Rounded(row.Estimate?.Low)),
            ("high", Rounded(row.Estimate?.High)),
            ("matched", Rounded(row.Counts.Matched)),
            ("impossible", Rounded(row.Counts.Impossible)),
            ("undecided", Rounded(row.Counts.Undecided)),
        ];

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, Decimals) : null;
}
