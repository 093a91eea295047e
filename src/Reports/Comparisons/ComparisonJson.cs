using System.Text.Json;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Verification;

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
        if (comparison.MemoryRanShort)
            json.WriteBoolean("memoryRanShort", true);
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
            if (row.Audit is not { } audit)
                return;
            new ShownValues(comparison.Shown.Names, comparison.Shown.Of(audit)).WriteJson(json);
            // Every row has the same members, whichever solve its matching came from.
            AuditJson.WriteWithMatching(json, audit.Settled == Audit.AlwaysChecked ? audit : Audit.Of(audit.Matching));
        });
    }

    private static void WriteMechanism(Utf8JsonWriter json, MechanismRow row)
    {
        json.WriteStrings(
            "guarantees",
            row.Mechanism.Guarantees.Names().Concat(row.Mechanism.Declaration.AlsoGuarantees)
        );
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
        json.WriteString("minimize", answer.Question.Minimize!.Name);
        json.WriteString(
            "status",
            answer.Impossible ? "impossible"
                : answer.Proved ? "optimal"
                : answer.Best is null ? "unknown"
                : "found"
        );
        json.WriteBoolean("proved", answer.Impossible || answer.Proved);
        if (answer.Best is { } best)
            json.WriteNumber("value", best.ValueOf(answer.Question.Minimize));
        if (!answer.Impossible && answer.Bound != ExactAnswer.NoBound)
            json.WriteNumber("bound", answer.Bound);
    }
}
