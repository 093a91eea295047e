using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class SolveCommand : CliCommand
{
    private const int DefaultLimit = 1000;
    private static readonly TimeSpan DefaultProofTime = TimeSpan.FromMinutes(5);

    private readonly MarketInput input;
    private readonly MatchingOutput output;
    private readonly Option<Properties> require = CommonOptions.Require(among: Certificate.Covered);
    private readonly Option<Measure[]> minimize = CommonOptions.Parsed<Measure[]>(
        "--minimize",
        "MEASURE,...",
        $"Measures to minimise, in this order, from {Words.List(Enum.GetValues<Measure>().Select(Vocabulary.Name))}.",
        list => [.. list.Split(',').Select(name => Vocabulary.Parse<Measure>(name, "measure")).Distinct()]
    );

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
        foreach (
            var option in new Option[]
            {
                require,
                minimize,
                all,
                limit,
                timeLimit,
                conflictTime,
                certificate,
                cnf,
                modelOnly,
            }
        )
        {
            Add(option);
        }

        output = new MatchingOutput(this);
        input = new MarketInput(this);
    }

    public override ExitCode Execute(CommandContext context)
    {
        if (context.Has(limit) && !context.Get(all))
            throw new InputException("--limit goes with --all.");
        var (loaded, terminal) = (input.Load(context), context.Terminal);
        var goal = MatchingSolver.GoalOf(loaded.Market, context.Get(require));
        var (save, certificatePath) = (output.Prepare(context), context.Output(certificate));
        if (context.Output(cnf) is { } cnfPath)
            AtomicFile.Write(cnfPath, stream => CnfExport.Write(stream, goal.Market, goal.Required));

        using var stop = context.Deadline(timeLimit);
        var options = new SolveOptions
        {
            Require = goal.Required,
            Minimize = context.Get(minimize) ?? [],
            Methods = context.Get(modelOnly) ? Methods.Model : Methods.All,
        };
        var (result, list) = Search(context, goal.Market, options, stop.Token);
        var report = new SolveReport(loaded, options, result, list) { CertificateWanted = certificatePath is not null };
        context.Save(() => save(report.Result));

        // The verdict is shown before anything that only explains it.
        if (!context.Json)
            report.WriteVerdict(terminal);
        terminal.Flush();
        if (result.Status == SolveStatus.Impossible)
        {
            if (certificatePath is not null && Certify(context, goal, certificatePath, stop.Token))
                report.CertificatePath = certificatePath;
            report.Conflict = ConflictSearch.After(goal, context.Get(conflictTime), stop.Token);
            if (!context.Json)
                report.WriteConflict(terminal);
        }
        else if (certificatePath is not null)
        {
            terminal.Warning("no certificate was written, since nothing was proved impossible.");
        }
        if (context.Json)
            terminal.Json(report.Result.WriteJson);
        return result.Status switch
        {
            SolveStatus.Impossible => ExitCode.No,
            SolveStatus.Unknown => ExitCode.Undecided,
            _ => ExitCode.Yes,
        };
    }

    private (SolveResult, MatchingList?) Search(
        CommandContext context,
        Market market,
        SolveOptions options,
        CancellationToken stop
    )
    {
        using var progress = new Heartbeat<SolveProgress>(context.Terminal, "searching", state =>
            $"{Vocabulary.Name(state.Measure)}: best {(state.Best is { } best ? Words.Number(best) : "none yet")}, bound {Words.Number(state.Bound)}"
        );
        if (!context.Get(all))
            return (MatchingSolver.Solve(market, options, progress, stop), null);
        var list = MatchingSolver.SolveAll(market, context.Get(limit) ?? DefaultLimit, options, progress, stop);
        if (context.Json && !list.IsComplete && list.Matchings.Count > 0)
            context.Terminal.Warning(SolveText.List(list).First());
        return (list.Result, list);
    }

    private bool Certify(CommandContext context, Goal goal, string path, CancellationToken stop)
    {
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
        AtomicFile.Write(path, stream => Certificate.Write(stream, goal.Required, steps));
        if (!context.Json)
            context.Terminal.Line($"Certificate written to {path} ({Words.Count(steps.Count, "step")}).");
        return true;
    }
}
