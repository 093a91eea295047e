using System.CommandLine;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

internal sealed class CompareCommand : CliCommand
{
    private const int DefaultSeconds = 10;

    private readonly MarketInput input;
    private readonly DefinitionsOption definitions;
    private readonly Option<string?> show = CriteriaOptions.Show(
        "Add a column for each of these properties and measures. Default: those in the --definitions files."
    );
    private readonly Option<string?> require = CommonOptions.Properties(
        "Add your own optimum, with these properties",
        ofMatchingsOnly: true
    );
    private readonly Option<string?> minimize = CriteriaOptions.Minimize(
        "What your own optimum minimises before the rank sum"
    );
    private readonly Option<long?> memoryLimit = CommonOptions.MemoryLimit();
    private readonly Option<string?> html = CommonOptions.Html();
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        $"For the whole comparison; 0 runs the mechanisms alone. Default: {DefaultSeconds}."
    );
    private readonly Option<long> seed = CommonOptions.Seed(
        "The seed of the lottery that breaks ties for the mechanisms."
    );

    public CompareCommand()
        : base(
            "compare",
            "Compare every mechanism that handles a market with the exact optima.",
            "compare examples/laboratories.json",
            "compare market.json --html report.html --time-limit 60",
            "compare examples/laboratories.json --show envy-pairs --require everyone-assigned --minimize blocking-pairs"
        )
    {
        AddAll(html, timeLimit, memoryLimit, seed, show, require, minimize);
        definitions = new DefinitionsOption(this);
        input = new MarketInput(this);
    }

    public override IEnumerable<string> Notes =>
        [
            "The exit code is 0 once it is decided whether a fair, strongly nonwasteful matching exists, either way, and 3 if not.",
        ];

    public override ExitCode Execute(CommandContext context)
    {
        var catalog = definitions.Load(context);
        var loaded = input.Load(context);
        var page = context.Output(html);
        var options = new ComparisonOptions(
            context.Get(seed),
            context.Get(timeLimit) ?? TimeSpan.FromSeconds(DefaultSeconds)
        )
        {
            Asked = OwnOptimum(context, catalog, loaded.Market),
            Shown = context.Has(show) ? context.Shown(show, catalog, loaded.Market) : Shown.OwnOf(catalog),
            Solver = new Exact(context.MemoryLimit(memoryLimit)).SolveAndExplain,
            Started = context.Clock,
        };
        var comparison = Compare(context, loaded.Market, options);
        if (page is not null)
            context.Save(() => ComparisonPage.Save(comparison, loaded, page));
        if (context.Json)
            context.Terminal.Json(json => ComparisonJson.Write(json, comparison));
        else
            ComparisonText.Write(context.Terminal, comparison);
        return comparison.Exists is null ? ExitCode.Undecided : ExitCode.Yes;
    }

    private static Comparison Compare(CommandContext context, Market market, ComparisonOptions options)
    {
        using var progress = new Heartbeat<Question>(context.Terminal, "running the mechanisms", question =>
            $"searching for a matching that is {question}"
        );
        return new Comparison(market, options with { Progress = progress.Report }, context.Interruptible());
    }

    private Optimum? OwnOptimum(CommandContext context, Catalog catalog, Market market) =>
        context.Has(require) || context.Has(minimize)
            ? Optimum.Own("asked", context.Require(require, catalog), context.Measures(minimize, catalog, market))
            : null;
}
