using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class RunCommand : CliCommand
{
    // In the order of the members of TieBreaking.
    private static readonly string[] RuleNames = ["single", "per-school", "as-listed"];

    private readonly MarketInput input;
    private readonly MatchingOutput output;
    private readonly Option<Mechanism> mechanism = CommonOptions.Parsed(
        "--mechanism",
        "NAME",
        "From the list below. Default: the fair, strategyproof one that fits.",
        Mechanism.Named
    );
    private readonly Option<long> seed = CommonOptions.Seed("The seed of the lottery that breaks ties.");
    private readonly Option<TieBreaking> tieBreaking = CommonOptions.Parsed(
        "--tie-breaking",
        "RULE",
        "single: one lottery for all schools (the default); per-school: one each; as-listed: none.",
        ParseRule
    );

    private readonly Option<bool> trace = new("--trace")
    {
        Description = "Show each round: who applied, who was held and who was rejected.",
    };

    public RunCommand()
        : base(
            "run",
            "Run a mechanism and audit its matching.",
            "run examples/course-cap.json --mechanism fda",
            "run department.xlsx --seed 4711 --output result.xlsx"
        )
    {
        Add(mechanism);
        Add(seed);
        Add(tieBreaking);
        Add(trace);
        output = new MatchingOutput(this);
        input = new MarketInput(this);
    }

    public override IEnumerable<string> Notes =>
        Mechanism
            .All.Aggregate(new TextTable("Mechanism", "Handles", "Guarantees"), (table, each) =>
                table.Add(each.Name, each.Declaration.HandlesInWords, string.Join(", ", each.Guarantees.Names()))
            )
            .Lines("  ");

    public override ExitCode Execute(CommandContext context)
    {
        var (loaded, lotterySeed, rule) = (input.Load(context), context.Get(seed), context.Get(tieBreaking));
        var (chosen, why) = context.Get(mechanism) is { } named ? (named, null) : MechanismChoice.For(loaded.Market);
        var save = output.Prepare(context);
        var recorded = context.Get(trace) ? new Trace() : null;
        if (recorded is not null && loaded.Market.StudentCount > TraceReport.MostStudents)
        {
            throw new InputException(
                $"--trace is for following a run by hand, and takes at most {Words.Number(TraceReport.MostStudents)} students."
            );
        }

        var outcome = chosen.Run(loaded.Market, lotterySeed, rule, recorded);
        var rounds = recorded is null ? null : new TraceReport(loaded.Market, recorded);
        string?[] headline =
        [
            $"{chosen.Name} ({chosen.Declaration.Title}) on {AuditText.Size(loaded.Market)}.",
            why,
            Lottery(outcome, rule, lotterySeed),
        ];
        var report = new MatchingReport(
            loaded,
            Guarantees.Audit(chosen, outcome.Matching),
            [.. headline.OfType<string>()],
            json =>
            {
                json.WriteString("mechanism", chosen.Name);
                json.WriteIfAny("chosenBecause", why);
                json.WriteNumber("seed", lotterySeed);
                json.WriteString("tieBreaking", RuleNames[(int)rule]);
                json.WriteBoolean("lotteryUsed", outcome.LotteryUsed);
                rounds?.WriteJson(json);
            }
        );
        save(report);
        if (context.Json)
        {
            context.Terminal.Json(report.WriteJson);
            return ExitCode.Yes;
        }
        context.Terminal.Lines(report.Headline);
        rounds?.WriteText(context.Terminal);
        AuditText.Write(context.Terminal, report.Audit!, loaded);
        return ExitCode.Yes;
    }

    private static TieBreaking ParseRule(string name) =>
        Array.FindIndex(RuleNames, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var rule
            ? (TieBreaking)rule
            : throw new InputException(
                $"unknown rule {Words.Quote(name)}.{Spelling.Hint(name, RuleNames)} The choices are {Words.List(RuleNames)}."
            );

    private static string Lottery(Outcome outcome, TieBreaking rule, long seed) =>
        (outcome.LotteryUsed, rule) switch
        {
            (true, TieBreaking.PerSchoolLottery) => $"A lottery for each school, with seed {seed}, broke ties.",
            (true, _) => $"A lottery with seed {seed} broke ties.",
            (_, TieBreaking.AsListed) => $"No lottery was used (seed {seed}); any ties were broken as listed.",
            _ => $"No lottery was used (seed {seed}).",
        };
}
