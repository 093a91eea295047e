using System.Text.Json;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Reports;

internal static class ComparisonJson
{
    public static void Write(Utf8JsonWriter json, Comparison comparison)
    {
        if (comparison.Exists is { } exists)
            json.WriteBoolean("exists", exists);
        else
            json.WriteNull("exists");
        if (comparison.Existence.Conflict is { } conflict)
            ConflictJson.Write(json, conflict);
        json.WriteNumber("seed", comparison.Seed);
        json.WriteBoolean("lotteryUsed", comparison.LotteryUsed);
        json.WriteObjects("rows", comparison.Rows, row =>
        {
            json.WriteString("name", row.Name);
            json.WriteString(
                "kind",
                row switch
                {
                    MechanismRow => "mechanism",
                    OptimumRow => "optimum",
                    _ => "reference",
                }
            );
            json.WriteString("description", row.Description);
            json.WriteIfAny("reason", row.Reason);
            if (row is MechanismRow mechanism)
                WriteMechanism(json, mechanism);
            if (row is OptimumRow optimum)
                WriteAnswer(json, optimum.Answer);
            if (row.Audit is not null)
                AuditJson.WriteWithMatching(json, row.Audit);
        });
    }

    private static void WriteMechanism(Utf8JsonWriter json, MechanismRow row)
    {
        json.WriteStrings("guarantees", row.Mechanism.Guarantees.Names());
        if (row is not { Gap: var (least, most), Own: { } own })
            return;
        json.WriteStartObject("gap");
        json.WriteNumber("least", least);
        json.WriteNumber("most", most);
        WriteAnswer(json, own);
        json.WriteEndObject();
    }

    private static void WriteAnswer(Utf8JsonWriter json, ExactAnswer answer)
    {
        json.WriteStrings("require", answer.Question.Require.Names());
        json.WriteString("minimize", Vocabulary.Name(answer.Question.Minimize!.Value));
        json.WriteString(
            "status",
            answer.Impossible ? "impossible"
                : answer.Proved ? "optimal"
                : answer.Best is null ? "unknown"
                : "found"
        );
        json.WriteBoolean("proved", answer.Impossible || answer.Proved);
        if (answer.Best is { } best)
            json.WriteNumber("value", best.ValueOf(answer.Question.Minimize.Value));
        if (!answer.Impossible)
            json.WriteNumber("bound", answer.Bound);
    }
}
