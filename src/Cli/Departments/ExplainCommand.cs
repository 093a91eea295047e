using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class ExplainCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly Option<string?> name = new("--student")
    {
        Description = "The student who asks. Without it, a table with a row for everyone.",
        HelpName = "NAME",
    };
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "Write the table to an .xlsx, .csv, .tsv or .json file, as for a mail merge."
    );
    private readonly Option<bool> nameOthers = new("--name-others")
    {
        Description = "Also name the student of lowest priority at each school. Not for showing to students.",
    };

    public ExplainCommand()
        : base(
            "explain",
            "Say why a student did not get each school that she prefers.",
            "explain department.xlsx result.xlsx --student 0008",
            "explain department.xlsx result.xlsx --output letters.xlsx"
        )
    {
        Add(name);
        Add(output);
        Add(nameOthers);
        input = new MarketInput(this, ("MATCHING", "A matching as JSON or as a table, or any output that holds one."));
    }

    public override ExitCode Execute(CommandContext context)
    {
        var loaded = input.Load(context);
        var audit = Audit.Of(input.LoadMatching(context, loaded));
        var student = context.Get(name) is { } typed ? Find(loaded.Market, typed) : (Student?)null;
        var path = context.Output(output);
        if (!audit.Feasible)
        {
            context.Terminal.Warning(
                "the matching is not feasible, so these reasons may mislead; check says why. If it was made with --fill-lists, --fill-lists-of or --non-responders, give the same here."
            );
        }

        var table = new ExplanationTable(
            loaded,
            audit,
            student is { } one ? [one] : loaded.Market.Students,
            context.Get(nameOthers)
        );
        if (path is not null)
            context.Print(table.Save(path));
        else if (student is { } asking)
            context.Print(new ExplanationReport(loaded, audit, asking, context.Get(nameOthers)));
        else
            context.Print(table);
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
}
