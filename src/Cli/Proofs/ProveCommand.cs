using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class ProveCommand : CliCommand
{
    private static readonly (int Students, int Schools) DefaultSize = (3, 3);

    private readonly Option<string?> require = CommonOptions.Properties("The properties that the mechanism must have");
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size(
        "Exactly so many students and schools; with --constraints, at most. Default: the size of the --quotas market, or 3x3."
    );
    private readonly Option<string?> quotas = new("--quotas")
    {
        Description = "Take the quotas and the students' types of this market. Default: one seat a school.",
        HelpName = "MARKET",
    };
    private readonly Option<ClaimConstraints?> constraints = CommonOptions.Parsed<ClaimConstraints?>(
        "--constraints",
        "SCOPE",
        $"Find the smallest quotas of this scope under which there is no such mechanism: {string.Join(", ", Enum.GetValues<ClaimConstraints>().Select(Vocabulary.Name))}.",
        text => Vocabulary.Parse<ClaimConstraints>(text, "value")
    );
    private readonly Option<ClaimLists> lists = CommonOptions.Choice<ClaimLists>(
        "--lists",
        "With partial, lists and lies may also be short. Default: complete."
    );
    private readonly Option<string?> given = new("--given")
    {
        Description = "Require nothing at a profile where one of these statements is false.",
        HelpName = "STATEMENT,...",
    };
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "If a mechanism exists, save it as a table of markets and their matchings."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit("Stop after this long and answer unknown.");
    private readonly DefinitionsOption definitions;

    public ProveCommand()
        : base(
            "prove",
            "Decide whether any mechanism at all has the properties.",
            "prove --require fair,nonwasteful,strategyproof,school-strategyproof --size 3x3",
            "prove --require fair,nonwasteful,non-bossy,school-non-bossy --size 3x3 --lists partial",
            "prove --require fair,nonwasteful,strategyproof --constraints pairs --size 2x4 --lists partial",
            "prove --require fair,nonwasteful,strategyproof --quotas examples/regional-impossibility.json --output table.json"
        )
    {
        foreach (var option in new Option[] { require, given, size, quotas, constraints, lists, output, timeLimit })
            Add(option);
        definitions = new DefinitionsOption(this);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var catalog = definitions.Load(context);
        var required = context.Require(require, catalog);
        var assumed = context.Get<Demands>(given, catalog.Require, default);
        var status = context.Get(constraints) is { } scope
            ? ProveInScope(context, required, assumed, scope)
            : ProveAtOneSize(context, required, assumed);
        return status switch
        {
            Possibility.Possible => ExitCode.Yes,
            Possibility.Impossible => ExitCode.No,
            _ => ExitCode.Undecided,
        };
    }

    private Possibility ProveAtOneSize(CommandContext context, Demands required, Demands assumed)
    {
        var market = context.Get(quotas) is { } file ? MarketFile.Load(context.Input(file)) : null;
        var chosen = context.Get(size) ?? (market is null ? DefaultSize : (market.StudentCount, market.SchoolCount));
        var space = new ProfileSpace(required, chosen, market, context.Get(lists) == ClaimLists.Partial, assumed);
        var path = context.Output(output);
        if (path is not null && space.Count > Prover.MostKept)
        {
            throw new InputException(
                $"--output: a table of {Words.Number(space.Count)} profiles is too large to save; the limit is {Words.Number(Prover.MostKept)}."
            );
        }

        using var deadline = context.Deadline(timeLimit);
        var result = new Prover(space, Progress(context), deadline.Token).Prove();
        var report = new ProofReport(space, result, deadline.Token);
        if (path is not null && result.Table is not null)
            context.Save(() => AtomicFile.Write(path, stream => JsonText.WriteObject(stream, report.WriteTable)));
        else if (path is not null)
            context.Terminal.Note($"There is no mechanism to save, so {path} was not written.");
        context.Print(report);
        return result.Status;
    }

    private Possibility ProveInScope(CommandContext context, Demands required, Demands assumed, ClaimConstraints family)
    {
        if (context.Has(quotas))
            throw new InputException("--quotas fixes the quotas and --constraints varies them, so give only one.");
        if (context.Has(output))
            throw new InputException("--output saves the mechanism for one choice of quotas, so use it with --quotas.");
        var (students, schools) = context.Get(size) ?? DefaultSize;
        var scope = new ClaimScope(students, schools, family, context.Get(lists));
        using var deadline = context.Deadline(timeLimit);
        var proof = ScopeProver.Prove(required, scope, assumed, Progress(context), deadline.Token);
        context.Print(new ScopeProofReport(required, scope, assumed, proof, deadline.Token));
        return proof.Status;
    }

    private Action<string> Progress(CommandContext context) => text => context.Terminal.Progress($"{Name}: {text}");
}
