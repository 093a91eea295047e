using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The MARKET argument and the options that say how to read it.</summary>
internal sealed class MarketInput
{
    private readonly Argument<string?> market = Optional(
        "MARKET",
        "A JSON market, a workbook or a folder of tables. Leave it out if --students names the tables."
    );
    private readonly Argument<string?>? second;
    private readonly FillingOptions filling;
    private readonly TableOptions tables;

    /// <param name="command">Gets the arguments and options.</param>
    /// <param name="second">The name and description of a file that follows the market, if the command takes one.</param>
    public MarketInput(Command command, (string Name, string Description)? second = null)
    {
        command.Add(market);
        if (second is var (name, description))
            command.Add(this.second = Optional(name, description));
        filling = new FillingOptions(command);
        tables = new TableOptions(command);
    }

    public LoadedMarket Load(CommandContext context)
    {
        var path = Paths(context).Market;
        var details = new StudentDetails();
        var options = tables.Read(context) with { Details = read => details = read };
        var submitted = path is null ? MarketTablesReader.Read(null, options) : MarketFile.Load(path, options);
        List<string> arguments = [.. path is null ? [] : new[] { path }, .. tables.Arguments(context)];
        return filling.Apply(context, new(submitted, submitted, arguments) { Details = details });
    }

    /// <summary>The path of the file that follows the market.</summary>
    public string Second(CommandContext context) => context.Input(Paths(context).Second!);

    /// <summary>The file that follows the market, read as a matching of it.</summary>
    public Matching LoadMatching(CommandContext context, LoadedMarket loaded) =>
        MatchingFile.Load(Second(context), loaded.Market, tables.Read(context));

    private static Argument<string?> Optional(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.ZeroOrOne };

    // The parser gives a lone file to MARKET, but when the tables are named one by one it is the second file.
    private (string? Market, string? Second) Paths(CommandContext context)
    {
        var first = context.Get(market);
        var next = second is null ? null : context.Get(second);
        var named = tables.NamesMarket(context);
        if (second is not null && next is null && named)
            (first, next) = (null, first);
        var help = $"See constrained {context.Parsed.CommandResult.Command.Name} --help.";
        return first is null && !named
                ? throw new InputException($"name a MARKET, or its tables with --students and --schools. {help}")
            : second is not null && next is null
                ? throw new InputException($"name the {second.Name} after the market. {help}")
            : (first, next);
    }
}
