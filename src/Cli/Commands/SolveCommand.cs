using System.CommandLine;
using Constrained.Experiments;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class SolveCommand : CliCommand
{
    private const int DefaultLimit = 1000;
    private static readonly TimeSpan DefaultProofTime = TimeSpan.FromMinutes(5);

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
    private readonly Option<string?> certificate = CommonOptions.File(
        "--certificate",
        "If impossible, write a proof for check-certificate."
    );
    private readonly Option<string?> cnf = CommonOptions.File(
        "--export-cnf",
        "Write the existence question as DIMACS CNF, for another solver."
    );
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
        AddAll(require, minimize, all, limit, timeLimit, memoryLimit, conflictTime, certificate, cnf, modelOnly);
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
        ThrowIfNotCovered(context, certificate, required.Without(Certificate.Covered).All);
        ThrowIfNotCovered(context, cnf, required.Without(Certificate.Covered).All);
        var save = output.Prepare(context);
        var certificatePath = context.Output(certificate);
        var cnfPath = context.Output(cnf);

        using var stop = context.Deadline(timeLimit);
        if (cnfPath is not null)
            AtomicFile.Write(cnfPath, stream => CnfExport.Write(stream, goal.Market, goal.Required));
        var (result, list) = Search(context, goal.Market, options, stop.Token);
        var report = new SolveReport(loaded, options, result, list) { CertificateWanted = certificatePath is not null };
        context.Save(() => save(report.Result));

        // The verdict is shown before anything that only explains it.
        if (!context.Json)
            report.WriteVerdict(context.Terminal);
        context.Terminal.Flush();
        if (certificatePath is not null && Certify(context, goal, result, certificatePath, stop.Token))
            report.CertificatePath = certificatePath;
        if (result.Status == SolveStatus.Impossible)
            report.Conflict = ConflictSearch.After(goal, context.Get(conflictTime), stop.Token);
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

    private static void ThrowIfNotCovered(CommandContext context, Option option, IEnumerable<Criterion> uncovered)
    {
        if (context.Has(option) && uncovered.Any())
        {
            var names = Words.List(uncovered.Select(criterion => criterion.Name));
            throw new InputException($"{option.Name} cannot cover {names}. Without it, solve still gives the answer.");
        }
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

    private bool Certify(CommandContext context, Goal goal, SolveResult result, string path, CancellationToken stop)
    {
        if (result.Status != SolveStatus.Impossible)
        {
            context.Terminal.Warning("no certificate was written, since nothing was proved impossible.");
            return false;
        }
        using var deadline = Deadline.After(context.Has(timeLimit) ? null : DefaultProofTime, stop);
        List<ProofStep>? steps;
        using (new Heartbeat<string>(context.Terminal, "impossible; looking for a proof", state => state))
            steps = Certifier.Prove(goal.Market, goal.Required, deadline.Token);
        if (steps is null)
        {
            context.Terminal.Warning(
                "no proof could be made in time, so no certificate was written. The verdict stands."
            );
            return false;
        }
        var saved = context.Save(() =>
            AtomicFile.Write(path, stream => Certificate.Write(stream, goal.Required, steps))
        );
        if (saved && !context.Json)
            context.Terminal.Line(SolveText.Certificate(path, steps.Count));
        return saved;
    }
}
