using System.CommandLine;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class RunCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly MatchingOutput output;
    private readonly Option<Mechanism> mechanism = CommonOptions.Parsed(
        "--mechanism",
        "NAME",
        "From the list below. Default: a strategyproof one that fits, fair if there is one.",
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
                table.Add(
                    each.Name,
                    each.Declaration.HandlesInWords,
                    string.Join(", ", each.Guarantees.Names().Concat(each.Declaration.AlsoGuarantees))
                )
            )
            .Lines("  ");

    public override ExitCode Execute(CommandContext context)
    {
        var loaded = input.Load(context);
        var lotterySeed = context.Get(seed);
        var rule = context.Get(tieBreaking);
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
        var report = new RunReport(loaded, chosen, why, outcome, rule, lotterySeed, recorded);
        context.Save(() => save(report.Result));
        context.Print(report);
        return ExitCode.Yes;
    }

    private static TieBreaking ParseRule(string name) =>
        Array.FindIndex(RunReport.RuleNames, known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var rule
            ? (TieBreaking)rule
            : throw new InputException(
                $"unknown rule {Words.Quote(name)}.{Spelling.Hint(name, RunReport.RuleNames)} The choices are {Words.List(RunReport.RuleNames)}."
            );
}
