using System.CommandLine;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class ExplainCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly Option<string> name = new("--student")
    {
        Description = "The student who asks.",
        HelpName = "NAME",
        Required = true,
    };
    private readonly Option<bool> nameOthers = new("--name-others")
    {
        Description = "Also name the student of lowest priority at each school. Not for showing to students.",
    };

    public ExplainCommand()
        : base(
            "explain",
            "Say why a student did not get each school that she prefers.",
            "explain department.xlsx result.xlsx --student 0008"
        )
    {
        Add(name);
        Add(nameOthers);
        input = new MarketInput(this, ("MATCHING", "A matching as JSON or as a table, or any output that holds one."));
    }

    public override ExitCode Execute(CommandContext context)
    {
        var loaded = input.Load(context);
        var audit = Audit.Of(input.LoadMatching(context, loaded));
        var student = Find(loaded.Market, context.Get(name)!);
        if (!audit.Feasible)
        {
            context.Terminal.Warning(
                "the matching is not feasible, so these reasons may mislead; check says why. If it was made with --fill-lists, give that here too."
            );
        }

        var (own, unlisted, others) = (
            audit.Matching.SchoolOf(student),
            loaded.IsUnlisted(audit.Matching, student.Index),
            context.Get(nameOthers)
        );
        var (rank, reasons) = (
            own is null || unlisted ? null : student.RankOf(own.Value),
            Explainer.Explain(audit.Placement, student.Index)
        );
        if (context.Json)
        {
            context.Terminal.Json(json =>
            {
                json.WriteString("student", student.Name);
                json.WriteString("school", own?.Name);
                WriteIfAny(json, "rank", rank);
                json.WriteBoolean("unlisted", unlisted);
                json.WriteObjects("schools", reasons, reason => Write(json, reason, others));
            });
            return ExitCode.Yes;
        }
        context.Terminal.Line(
            own is null ? $"{student} has no school."
            : unlisted ? $"{student} is at {own}, which she did not list."
            : $"{student} is at {own}, her choice {rank}."
        );
        context.Terminal.Paragraph(
            reasons
                .Select(reason =>
                    $"{reason.School} ({(loaded.Submitted.Preferences.IndexOf(student.Index, reason.School.Index) < 0 ? "not listed" : $"choice {reason.Rank}")}): {reason.InWords(others)}"
                )
                .DefaultIfEmpty("She listed no school that she prefers.")
        );
        return ExitCode.Yes;
    }

    private static Student Find(Market market, string typed)
    {
        if (market.StudentNames.Contains(typed))
            return market.Student(typed);
        var students = new KnownNames("student", market.StudentNames);
        return students.Find(typed) is >= 0 and var index
            ? market.Students[index]
            : throw new InputException($"--student: {students.WhyNot(typed)}");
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
