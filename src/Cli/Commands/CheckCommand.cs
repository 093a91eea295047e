using System.CommandLine;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CheckCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly Option<Properties> require = CommonOptions.Require();
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop the search that pareto-efficient takes when regions overlap, and answer unknown."
    );

    public CheckCommand()
        : base(
            "check",
            "Check a matching against the definitions.",
            "check market.json matching.json --require fair,nonwasteful"
        )
    {
        Add(require);
        Add(timeLimit);
        input = new MarketInput(this, ("MATCHING", "A matching, or any output that holds one."));
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (loaded, required) = (input.Load(context), context.Get(require));
        var matching = input.LoadMatching(context, loaded);
        var searches = required.Has(Properties.ParetoEfficient) && loaded.Market.Quotas.Tree is null;
        using var deadline = searches ? context.Deadline(timeLimit) : null;
        var audit = Audit.Of(matching, required, deadline?.Token ?? default);
        var report = new CheckReport(loaded, audit, required);
        context.Print(report);
        return report.Holds switch
        {
            true => ExitCode.Yes,
            false => ExitCode.No,
            null => ExitCode.Undecided,
        };
    }
}
