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

    /// <summary>Refuses, before any search, a file that cannot hold a market.</summary>
    public static void CheckFormat(CommandContext context, Option<string?> output)
    {
        if (context.Get(output) is { } path)
            OutputFormats.OfMarket(path);
    }

    public static ExitCode Report(
        CommandContext context,
        ClaimSearch search,
        string? path,
        bool latex,
        Func<ClaimVerdict> decide
    ) => Guarded(context, path, () =>
        {
            var report = new VerdictReport(search.Claim, search.Scope, decide()) { AsLatex = latex };
            Save(context, report.Verdict.Counterexample?.Market, path);
            context.Print(report);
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
            Save(context, failure.Market, path);
            return ExitCode.BadInput;
        }
    }

    private static void Save(CommandContext context, Market? market, string? path)
    {
        if (market is not null && path is not null && context.Save(() => MarketFile.Save(market, path)))
            context.Terminal.Note($"Saved the market as {path}.");
    }
}
