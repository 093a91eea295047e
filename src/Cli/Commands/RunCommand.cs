using System.CommandLine;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class RunCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly MatchingOutput output;
    private readonly Option<Mechanism> mechanism = CommonOptions.Parsed("--mechanism", "NAME", "The mechanism, from the list below.", Mechanism.Named);
    private readonly Option<long> seed = CommonOptions.Seed("The seed of the lottery that breaks ties.");

    public RunCommand()
        : base("run", "Run a mechanism and audit its matching.", "run examples/course-cap.json --mechanism fda")
    {
        mechanism.Required = true;
        Add(mechanism);
        Add(seed);
        output = new MatchingOutput(this);
        input = new MarketInput(this);
    }

    public override IEnumerable<string> Notes => Mechanism.All
        .Aggregate(new TextTable("Mechanism", "Handles", "Guarantees"), (table, each) =>
            table.Add(each.Name, each.Declaration.HandlesInWords, string.Join(", ", each.Guarantees.Names())))
        .Lines("  ");

    public override ExitCode Execute(CommandContext context)
    {
        var (loaded, chosen, lotterySeed) = (input.Load(context), context.Get(mechanism)!, context.Get(seed));
        var save = output.Prepare(context);
        var outcome = chosen.Run(loaded.Market, lotterySeed);
        var audit = Guarantees.Audit(chosen, outcome.Matching);
        string[] headline =
        [
            $"{chosen.Name} ({chosen.Declaration.Title}) on {AuditText.Size(loaded.Market)}.",
            outcome.LotteryUsed ? $"A lottery with seed {lotterySeed} broke ties." : $"No lottery was used (seed {lotterySeed}).",
        ];
        var report = new MatchingReport(loaded, audit, headline, json =>
        {
            json.WriteString("mechanism", chosen.Name);
            json.WriteNumber("seed", lotterySeed);
            json.WriteBoolean("lotteryUsed", outcome.LotteryUsed);
        });
        save(report);
        if (context.Json)
            context.Terminal.Json(report.WriteJson);
        else
            report.WriteText(context.Terminal);
        return ExitCode.Yes;
    }
}
