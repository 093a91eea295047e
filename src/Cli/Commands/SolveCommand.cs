using System.CommandLine;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Cli;

internal sealed class SolveCommand : CliCommand
{
    private const int DefaultLimit = 1000;

    // A suggestion is not worth a long wait, and one that takes longer to confirm is left out.
    private static readonly TimeSpan CompromiseTime = TimeSpan.FromSeconds(5);

    private readonly MarketInput input;
    private readonly MatchingOutput output;
    private readonly DefinitionsOption definitions;
    private readonly Option<string?> require = CommonOptions.Properties(ofMatchingsOnly: true);
    private readonly Option<string?> minimize = CriteriaOptions.Minimize("Measures to minimise, in this order");
    private readonly Option<bool> all = new("--all")
    {
        Description = "List every such matching once; with --minimize, every optimal one.",
    };
    private readonly Option<int?> limit = CommonOptions.Count(
        "--limit",
        $"The most matchings that --all lists. Default: {DefaultLimit}."
    );
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        "Stop and report what is known. Default: none, and 300 for a certificate."
    );
    private readonly Option<long?> memoryLimit = CommonOptions.MemoryLimit();
    private readonly Option<TimeSpan?> conflictTime = CommonOptions.Seconds(
        "--conflict-time",
        "How long to shrink the conflict; 0 turns that off. Default: a few seconds' work at most."
    );
    private readonly ProofOptions proofs = new();
    private readonly Option<bool> modelOnly = new("--no-mechanisms", "--model-only")
    {
        Description = "Ask the CP-SAT model alone: no mechanisms, local search or cutoff search.",
    };

    public SolveCommand()
        : base(
            "solve",
            "Find a matching with the required properties, or prove that there is none.",
            "solve examples/regional-impossibility.json --certificate proof.txt",
            "solve examples/laboratories.json --require fair --minimize claiming-students,rank-sum"
        )
    {
        AddAll(
            require,
            minimize,
            all,
            limit,
            timeLimit,
            memoryLimit,
            conflictTime,
            proofs.Certificate,
            proofs.Cnf,
            modelOnly
        );
        definitions = new DefinitionsOption(this);
        output = new MatchingOutput(this);
        input = new MarketInput(this);
    }

    public override ExitCode Execute(CommandContext context)
    {
        if (context.Has(limit) && !context.Get(all))
            throw new InputException("--limit goes with --all.");
        var catalog = definitions.Load(context);
        var required = context.Require(require, catalog);
        var loaded = input.Load(context);
        var goal = MatchingSolver.GoalOf(loaded.Market, required);
        var options = new SolveOptions
        {
            Demands = required,
            Measures = context.Measures(minimize, catalog, loaded.Market),
            MemoryLimit = context.MemoryLimit(memoryLimit),
            Methods = context.Get(modelOnly) ? Methods.Model : Methods.All,
        };
        var save = output.Prepare(context);
        proofs.Prepare(context, options);

        using var stop = context.Deadline(timeLimit);
        proofs.ExportCnf(context, goal, options, stop.Token);
        var (result, list) = Search(context, goal.Market, options, stop.Token);
        var report = new SolveReport(loaded, options, result, list)
        {
            CertificateWanted = context.Has(proofs.Certificate),
        };
        save(report.Result);

        // The verdict is shown before anything that only explains it.
        if (!context.Json)
            report.WriteVerdict(context.Terminal);
        context.Terminal.Flush();
        using (var proving = Deadline.After(context.Has(timeLimit) ? null : ProofOptions.DefaultProofTime, stop.Token))
            report.CertificatePath = proofs.Certify(context, goal, options, result, proving.Token);
        if (result.Status == SolveStatus.Impossible)
            report.Conflict = ConflictSearch.After(goal, context.Get(conflictTime), stop.Token, options.MemoryLimit);
        if (context.Json)
            context.Print(report.Result);
        else if (report.Conflict is { } conflict)
            WriteImpossibility(context, conflict, loaded, options, stop.Token);
        return result.Status switch
        {
            SolveStatus.Impossible => ExitCode.No,
            SolveStatus.Unknown => ExitCode.Undecided,
            _ => ExitCode.Yes,
        };
    }

    private void WriteImpossibility(
        CommandContext context,
        Conflict conflict,
        LoadedMarket loaded,
        SolveOptions options,
        CancellationToken stop
    )
    {
        using var deadline = Deadline.After(CompromiseTime, stop);
        SolveText.WriteImpossibility(
            context.Terminal,
            conflict,
            () => Compromise.Closest(loaded.Market, options, deadline.Token),
            [.. loaded.Arguments, .. definitions.Arguments(context)]
        );
    }

    private (SolveResult, MatchingList?) Search(
        CommandContext context,
        Market market,
        SolveOptions options,
        CancellationToken stop
    )
    {
        using var progress = new Heartbeat<SolveProgress>(context.Terminal, "searching", SolveText.Progress);
        if (!context.Get(all))
            return (MatchingSolver.Solve(market, options, progress, stop), null);
        var list = MatchingSolver.SolveAll(market, context.Get(limit) ?? DefaultLimit, options, progress, stop);
        if (context.Json && !list.IsComplete && list.Matchings.Count > 0)
            context.Terminal.Warning(SolveText.List(list).First());
        return (list.Result, list);
    }
}
