using System.CommandLine;
using Constrained.Experiments;

namespace Constrained.Cli;

internal sealed class CompareCommand : CliCommand
{
    private const int DefaultSeconds = 10;

    private readonly MarketInput input;
    private readonly Option<string?> html = CommonOptions.Html();
    private readonly Option<TimeSpan?> timeLimit = CommonOptions.TimeLimit(
        $"For all the exact optima together; 0 runs the mechanisms alone. Default: {DefaultSeconds}."
    );
    private readonly Option<long> seed = CommonOptions.Seed(
        "The seed of the lottery that breaks ties for the mechanisms."
    );

    public CompareCommand()
        : base(
            "compare",
            "Compare every mechanism that handles a market with the exact optima.",
            "compare examples/laboratories.json",
            "compare market.json --html report.html --time-limit 60"
        )
    {
        Add(html);
        Add(timeLimit);
        Add(seed);
        input = new MarketInput(this);
    }

    public override IEnumerable<string> Notes =>
        [
            "The exit code is 0 once it is decided whether a fair, strongly nonwasteful matching exists, either way, and 3 if not.",
        ];

    public override ExitCode Execute(CommandContext context)
    {
        var loaded = input.Load(context);
        var page = context.Output(html);
        var options = new ComparisonOptions(
            context.Get(seed),
            context.Get(timeLimit) ?? TimeSpan.FromSeconds(DefaultSeconds)
        )
        {
            Progress = question => context.Terminal.Progress($"Searching for a matching that is {question}."),
        };
        var comparison = new Comparison(loaded.Market, options, context.Interruptible());
        if (page is not null)
            context.Save(() => ComparisonPage.Save(comparison, loaded, page));
        if (context.Json)
            context.Terminal.Json(json => ComparisonJson.Write(json, comparison));
        else
            ComparisonText.Write(context.Terminal, comparison);
        return comparison.Exists is null ? ExitCode.Undecided : ExitCode.Yes;
    }
}
