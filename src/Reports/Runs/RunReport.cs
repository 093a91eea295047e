using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>What run prints: the mechanism, the lottery, the rounds if they were recorded, and the audit.</summary>
internal sealed class RunReport : IReport
{
    /// <summary>In the order of the members of <see cref="TieBreaking"/>.</summary>
    public static readonly string[] RuleNames = ["single", "per-school", "as-listed"];

    private readonly TraceReport? rounds;

    public RunReport(
        LoadedMarket loaded,
        Mechanism mechanism,
        string? why,
        Outcome outcome,
        TieBreaking rule,
        long seed,
        Trace? trace
    )
    {
        rounds = trace is null ? null : new TraceReport(loaded.Market, trace);
        string?[] headline =
        [
            $"{mechanism.Name} ({mechanism.Declaration.Title}) on {AuditText.Size(loaded.Market)}.",
            why,
            Lottery(outcome, rule, seed),
        ];
        Result = new(loaded, Guarantees.Audit(mechanism, outcome.Matching), [.. headline.OfType<string>()], json =>
        {
            json.WriteString("mechanism", mechanism.Name);
            json.WriteIfAny("chosenBecause", why);
            json.WriteNumber("seed", seed);
            json.WriteString("tieBreaking", RuleNames[(int)rule]);
            json.WriteBoolean("lotteryUsed", outcome.LotteryUsed);
            rounds?.WriteJson(json);
        });
    }

    /// <summary>What --output saves.</summary>
    public MatchingReport Result { get; }

    public void WriteText(Terminal terminal)
    {
        terminal.Lines(Result.Headline);
        rounds?.WriteText(terminal);
        AuditText.Write(terminal, Result.Audit!, Result.Market);
    }

    public void WriteJson(Utf8JsonWriter json) => Result.WriteJson(json);

    private static string Lottery(Outcome outcome, TieBreaking rule, long seed) =>
        (outcome.LotteryUsed, rule) switch
        {
            (true, TieBreaking.PerSchoolLottery) => $"A lottery for each school, with seed {seed}, broke ties.",
            (true, _) => $"A lottery with seed {seed} broke ties.",
            (_, TieBreaking.AsListed) => $"No lottery was used (seed {seed}); any ties were broken as listed.",
            _ => $"No lottery was used (seed {seed}).",
        };
}
