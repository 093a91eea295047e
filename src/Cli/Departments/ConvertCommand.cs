using System.CommandLine;
using Constrained.Formats;

namespace Constrained.Cli;

internal sealed class ConvertCommand : CliCommand
{
    private readonly MarketInput input;
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "A .json file, an .xlsx workbook, or a folder for CSV tables."
    );

    public ConvertCommand()
        : base(
            "convert",
            "Write a market as JSON, a workbook or a folder of tables, with nothing lost.",
            "convert examples/laboratories.json --output laboratories.xlsx",
            "convert --students form.csv --schools labs.csv --output market.json"
        )
    {
        output.Required = true;
        Add(output);
        input = new MarketInput(this);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var (market, path) = (input.Load(context).Market, context.Get(output)!);
        var isFolder = OutputFormats.OfMarket(path) == OutputFormat.Folder;
        string[] files = isFolder
            ? [.. MarketTables.Of(market).Select(table => CsvWriter.PathIn(path, table))]
            : [path];
        // A folder that is still to be made holds no input.
        foreach (var file in files.Where(_ => !isFolder || Directory.Exists(path)))
            context.Output(file);
        MarketFile.Save(market, path);
        context.Print(new SavedMarketReport(market, path, files));
        return ExitCode.Yes;
    }
}
