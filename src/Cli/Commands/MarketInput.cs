using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>A command's market, as submitted and as it is to be matched. They differ under --fill-lists.</summary>
/// <param name="Submitted">With the lists as read.</param>
/// <param name="Market">With the lists filled if that was asked for.</param>
/// <param name="Arguments">The command-line words that name this market again, for suggested commands.</param>
internal sealed record LoadedMarket(Market Submitted, Market Market, IReadOnlyList<string> Arguments);

/// <summary>The MARKET argument and the options that say how to read it.</summary>
internal sealed class MarketInput
{
    private readonly Argument<string> market = new("MARKET") { Description = "A market file." };
    private readonly Argument<string>? second;
    private readonly Option<bool> fillLists = new("--fill-lists") { Description = "Append to every list, as one tie, whatever it leaves out." };

    /// <param name="command">Gets the arguments and options.</param>
    /// <param name="second">The name and description of a file that follows the market, if the command takes one.</param>
    public MarketInput(Command command, (string Name, string Description)? second = null)
    {
        command.Add(market);
        if (second is var (name, description))
            command.Add(this.second = new Argument<string>(name) { Description = description });
        command.Add(fillLists);
    }

    public LoadedMarket Load(CommandContext context)
    {
        var path = context.Get(market)!;
        var submitted = MarketFile.Load(context.Input(path));
        return context.Get(fillLists) ? new(submitted, submitted.WithFilledLists(), [path, fillLists.Name]) : new(submitted, submitted, [path]);
    }

    /// <summary>The path of the file that follows the market.</summary>
    public string Second(CommandContext context) => context.Input(context.Get(second!)!);

    /// <summary>The file that follows the market, read as a matching of it.</summary>
    public Matching LoadMatching(CommandContext context, LoadedMarket loaded) => MatchingFile.Load(Second(context), loaded.Market);
}
