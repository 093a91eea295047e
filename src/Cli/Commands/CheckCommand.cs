using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CheckCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly Option<Properties> require = CommonOptions.Require();

    public CheckCommand()
        : base("check", "Check a matching against the definitions.", "check market.json matching.json --require fair,nonwasteful")
    {
        Add(require);
        input = new MarketInput(this, ("MATCHING", "A matching, or any output that holds one."));
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (loaded, required) = (input.Load(context), context.Get(require));
        var audit = Audit.Of(input.LoadMatching(context, loaded), required);
        var holds = audit.Satisfies(required);
        var failed = required.Each().Prepend(Properties.Feasible).Where(property => audit.AgainstOnly(property).Any()).Select(Vocabulary.Name);
        var verdict = holds ? $"Holds: the matching is {required.InWords()}." : $"Violated: the matching fails {Words.List(failed)}.";
        var report = new MatchingReport(loaded, audit, [verdict], json =>
        {
            json.WriteStrings("require", required.Names());
            json.WriteBoolean("holds", holds);
        });
        if (context.Json)
            context.Terminal.Json(report.WriteJson);
        else
            report.WriteText(context.Terminal);
        return holds ? ExitCode.Yes : ExitCode.No;
    }
}
