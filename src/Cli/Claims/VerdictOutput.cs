using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>Prints a search's verdict and saves its counterexample, for verify and merge alike.</summary>
internal static class VerdictOutput
{
    public static Option<bool> LatexOption() =>
        new("--latex") { Description = "Print the counterexample as LaTeX tables." };

    public static ExitCode Report(
        CommandContext context,
        ClaimSearch search,
        string? path,
        bool latex,
        Func<ClaimVerdict> decide
    ) => Guarded(context, path, () =>
        {
            var report = new VerdictReport(search.Claim, search.Scope, decide());
            Save(report.Verdict.Counterexample?.Market, path, context.Terminal);
            report.Write(context.Terminal, context.Json, latex);
            return report.Verdict.Status switch
            {
                ClaimStatus.Holds => ExitCode.Yes,
                ClaimStatus.Refuted => ExitCode.No,
                _ => ExitCode.Undecided,
            };
        });

    /// <summary>If the user's mechanism fails during the work, shows the market that made it.</summary>
    public static ExitCode Guarded(CommandContext context, string? path, Func<ExitCode> work)
    {
        try
        {
            return work();
        }
        catch (MechanismException failure)
        {
            MechanismFailureText.Write(context.Terminal, failure);
            Save(failure.Market, path, context.Terminal);
            return ExitCode.BadInput;
        }
    }

    private static void Save(Market? market, string? path, Terminal terminal)
    {
        if (market is null || path is null)
            return;
        MarketFile.Save(market, path);
        terminal.Note($"Saved the market as {path}.");
    }
}
