using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class ProveCommand : CliCommand
{
    private const int MostSaved = 1_000_000;

    private readonly Option<Properties> require = CommonOptions.Require("The properties that the mechanism must have");
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "Exactly so many students and schools. Default: the size of the --quotas market, or 3x3."
    );
    private readonly Option<string?> quotas = new("--quotas")
    {
        Description = "Take the capacities, minimums and regions of this market. Default: one seat a school.",
        HelpName = "MARKET",
    };
    private readonly Option<ClaimLists> lists = CommonOptions.Choice<ClaimLists>(
        "--lists",
        "With partial, lists and lies may also be short. Default: complete."
    );
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "If a mechanism exists, save it as a table of markets and their matchings."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit("Stop after this long and answer unknown.");

    public ProveCommand()
        : base(
            "prove",
            "Decide whether any mechanism at all has the properties, at one size.",
            "prove --require fair,nonwasteful,strategyproof,school-strategyproof --size 3x3",
            "prove --require fair,nonwasteful,strategyproof --quotas examples/regional-impossibility.json --output table.json"
        )
    {
        foreach (var option in new Option[] { require, size, quotas, lists, output, timeLimit })
            Add(option);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var market = context.Get(quotas) is { } file ? MarketFile.Load(context.Input(file)) : null;
        var chosen = context.Get(size) ?? (market is null ? (3, 3) : (market.StudentCount, market.SchoolCount));
        var space = new ProfileSpace(context.Get(require), chosen, market, context.Get(lists) == ClaimLists.Partial);
        var path = context.Output(output);
        if (path is not null && space.Count > MostSaved)
        {
            throw new InputException(
                $"--output: a table of {Words.Number(space.Count)} profiles is too large to save; the limit is {Words.Number(MostSaved)}."
            );
        }

        using var deadline = context.Deadline(timeLimit);
        var result = new Prover(space, text => context.Terminal.Progress($"{Name}: {text}"), deadline.Token).Prove();
        var report = new ProofReport(space, result);
        if (path is not null && result.Table is not null)
            AtomicFile.Write(path, stream => JsonText.WriteObject(stream, report.WriteTable));
        else if (path is not null)
            context.Terminal.Note($"There is no mechanism to save, so {path} was not written.");
        context.Print(report);
        return result.Status switch
        {
            Possibility.Possible => ExitCode.Yes,
            Possibility.Impossible => ExitCode.No,
            _ => ExitCode.Undecided,
        };
    }
}
