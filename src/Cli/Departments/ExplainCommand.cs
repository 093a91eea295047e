using System.CommandLine;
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

        context.Print(new ExplanationReport(loaded, audit, student, context.Get(nameOthers)));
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
