using System.CommandLine;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CheckCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly DefinitionsOption definitions;
    private readonly Option<string?> require = CommonOptions.Properties(ofMatchingsOnly: true);
    private readonly Option<string?> show = CriteriaOptions.Show(
        "Also print the values of these properties and measures."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop evaluating a definition, or searching for a Pareto improvement, and answer unknown."
    );

    public CheckCommand()
        : base(
            "check",
            "Check a matching against the definitions.",
            "check market.json matching.json --require fair,nonwasteful",
            "check market.json matching.json --show blocking-pairs,envy-free-up-to:1"
        )
    {
        Add(require);
        Add(show);
        definitions = new DefinitionsOption(this);
        Add(timeLimit);
        input = new MarketInput(this, ("MATCHING", "A matching, or any output that holds one."));
    }

    public override ExitCode Execute(CommandContext context)
    {
        var catalog = definitions.Load(context);
        var required = context.Require(require, catalog);
        var loaded = input.Load(context);
        var shown = context.Shown(show, catalog, loaded.Market);
        var matching = input.LoadMatching(context, loaded);

        using var deadline = context.Deadline(timeLimit);
        var audit = Audit.Of(matching, required, deadline.Token);
        var values = shown.ConvertAll(each => each.ValueIn(audit, deadline.Token));
        var report = new CheckReport(loaded, audit, required, new ShownValues(shown, values));
        context.Print(report);
        return report.Holds switch
        {
            false => ExitCode.No,
            true when !values.Contains(null) => ExitCode.Yes,
            _ => ExitCode.Undecided,
        };
    }
}
