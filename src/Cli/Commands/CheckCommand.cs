using System.CommandLine;
using Constrained.Formats;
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
        bool? holds =
            audit.Against(required).Any() ? false
            : audit.Undecided == 0 ? true
            : null;
        var failed = required
            .Each()
            .Prepend(Properties.Feasible)
            .Where(property => audit.AgainstOnly(property).Any())
            .Select(Vocabulary.Name);
        var verdict = holds switch
        {
            true => $"Holds: the matching is {required.InWords()}.",
            false => $"Violated: the matching fails {Words.List(failed)}.",
            null => "Unknown: the search for a Pareto improvement was stopped before it found one or ruled one out.",
        };
        var report = new MatchingReport(loaded, audit, [verdict], json =>
        {
            json.WriteStrings("require", required.Names());
            if (holds is { } known)
                json.WriteBoolean("holds", known);
            else
                json.WriteNull("holds");
            if (audit.Undecided != 0)
                json.WriteStrings("undecided", audit.Undecided.Names());
        });
        if (context.Json)
            context.Terminal.Json(report.WriteJson);
        else
            report.WriteText(context.Terminal);
        return holds is null ? ExitCode.Undecided
            : holds.Value ? ExitCode.Yes
            : ExitCode.No;
    }
}
