using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What explain prints: a student's school, and why she did not get each one that she prefers.</summary>
internal sealed class ExplanationReport(LoadedMarket loaded, Audit audit, Student student, bool nameOthers) : IReport
{
    private School? Own => audit.Matching.SchoolOf(student);

    private bool IsUnlisted => loaded.IsUnlisted(audit.Matching, student.Index);

    private int? Rank => Own is { } own && !IsUnlisted && student.Fixed is null ? student.RankOf(own) : null;

    private IEnumerable<Explanation> Reasons => Explainer.Explain(audit.Placement, student.Index);

    /// <summary>Her outcome, and then a sentence for each school that she prefers.</summary>
    public IEnumerable<string> Sentences =>
        [
            Outcome,
            .. student.Fixed is null
                ? Reasons.Select(Sentence).DefaultIfEmpty("She listed no school that she prefers.")
                : [],
        ];

    private string Outcome =>
        Own is null ? $"{student} has no school."
        : Own == student.Fixed ? $"{student} is at {Own}, where she was placed in advance."
        : IsUnlisted ? $"{student} is at {Own}, which she did not list."
        : $"{student} is at {Own}, her choice {Rank}.";

    public void WriteText(Terminal terminal)
    {
        var sentences = Sentences.ToList();
        terminal.Line(sentences[0]);
        if (sentences.Count > 1)
            terminal.Paragraph(sentences.Skip(1));
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("student", student.Name);
        json.WriteString("school", Own?.Name);
        WriteIfAny(json, "rank", Rank);
        json.WriteBoolean("unlisted", IsUnlisted);
        if (student.Fixed is not null)
            json.WriteBoolean("fixed", true);
        json.WriteObjects("schools", Reasons, reason => Write(json, reason, nameOthers));
    }

    private string Sentence(Explanation reason)
    {
        var listed = loaded.Submitted.Preferences.IndexOf(student.Index, reason.School.Index) >= 0;
        return $"{reason.School} ({(listed ? $"choice {reason.Rank}" : "not listed")}): {reason.InWords(nameOthers)}";
    }

    private static void Write(Utf8JsonWriter json, Explanation explanation, bool others)
    {
        json.WriteString("school", explanation.School.Name);
        json.WriteString("reason", Vocabulary.Name(explanation.Reason));
        json.WriteIfAny("complaint", explanation.Complaint is { } kind ? Vocabulary.Name(kind) : null);
        json.WriteNumber("rank", explanation.Rank);
        WriteIfAny(json, "priority", explanation.Priority);
        WriteIfAny(json, "cutoff", explanation.Cutoff);
        json.WriteIfAny("region", explanation.Region?.Name);
        json.WriteIfAny("lowestAdmitted", others ? explanation.Lowest?.Name : null);
        json.WriteString("text", explanation.InWords(others));
    }

    private static void WriteIfAny(Utf8JsonWriter json, string key, int? value)
    {
        if (value is not null)
            json.WriteNumber(key, value.Value);
    }
}
