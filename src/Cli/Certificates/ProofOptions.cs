using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Solver;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>The options of solve that let someone else confirm its answer: --certificate and --export-cnf.</summary>
internal sealed class ProofOptions
{
    public static readonly TimeSpan DefaultProofTime = TimeSpan.FromMinutes(5);

    public Option<string?> Certificate { get; } =
        CommonOptions.File(
            "--certificate",
            "Write a proof for check-certificate: impossible, or with --minimize optimal."
        );

    public Option<string?> Cnf { get; } =
        CommonOptions.File("--export-cnf", "Write the existence question as DIMACS CNF, for another solver.");

    /// <summary>Refuses, before any search, what the premises cannot state and a file that cannot be written.</summary>
    public void Prepare(CommandContext context, SolveOptions options)
    {
        var properties = options.Demands.Without(Verification.Certificate.Covered).All.ToList<Criterion>();
        Prepare(context, Certificate, [.. properties, .. options.Measures.Where(measure => measure.BuiltIn is null)]);
        Prepare(context, Cnf, properties);
    }

    /// <exception cref="InputException">The formula passes the limit on its size.</exception>
    public void ExportCnf(CommandContext context, Goal goal, SolveOptions options, CancellationToken stop)
    {
        if (context.Get(Cnf) is not { } path)
            return;
        var ended = Limited.Run(options.MemoryLimit, Export, stop);
        if (ended != Ending.Finished)
            context.Terminal.Warning($"the {Resource(ended)} ran out, so no CNF was written.");

        void Export(CancellationToken brake)
        {
            var export = new CnfExport(goal.Market, goal.Required, brake);
            context.Save(() => AtomicFile.Write(path, stream => export.Write(stream, brake)));
        }
    }

    /// <summary>Where a certificate was written, if one was asked for and found.</summary>
    public string? Certify(
        CommandContext context,
        Goal goal,
        SolveOptions options,
        SolveResult result,
        CancellationToken stop
    )
    {
        if (context.Get(Certificate) is not { } path)
            return null;
        if (result.Status is not (SolveStatus.Impossible or SolveStatus.Optimal))
        {
            context.Terminal.Warning("no certificate was written, since nothing was proved impossible or optimal.");
            return null;
        }
        Certificate? proof = null;
        Ending ended;
        using (
            new Heartbeat<string>(context.Terminal, $"{Vocabulary.Name(result.Status)}; looking for a proof", state =>
                state
            )
        )
        {
            ended = Limited.RunAbandonable(options.MemoryLimit, Prove, stop);
        }

        if (ended != Ending.Finished || proof is null)
        {
            context.Terminal.Warning(
                $"the {Resource(ended)} ran out before a proof was found, so no certificate was written. The verdict stands."
            );
            return null;
        }
        if (!context.Save(() => AtomicFile.Write(path, proof.Write)))
            return null;
        if (!context.Json)
            context.Terminal.Line($"Certificate written to {path} ({Words.Count(proof.Steps, "step")}).");
        return path;

        void Prove(CancellationToken brake) =>
            proof = result.Audit is { } best
                ? Certifier.ProveOptimal(
                    best,
                    goal.Required,
                    [.. options.Measures.Select(each => each.BuiltIn!.Value)],
                    brake
                )
                : Certifier.ProveImpossible(goal.Market, goal.Required, brake);
    }

    private static string Resource(Ending ended) => ended == Ending.OutOfMemory ? "memory" : "time";

    private static void Prepare(CommandContext context, Option<string?> option, List<Criterion> uncovered)
    {
        if (context.Has(option) && uncovered.Count > 0)
        {
            var names = Words.List(uncovered.Select(criterion => criterion.Name));
            throw new InputException($"{option.Name} cannot cover {names}. Without it, solve still gives the answer.");
        }
        context.Output(option);
    }
}
