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
        var market = input.Load(context).Market;
        var path = context.Get(output)!;
        string[] files = [path];
        if (OutputFormats.OfMarket(path) == OutputFormat.Folder)
        {
            var folder = context.OutputFolder(path);
            files = [.. MarketTables.Of(market).Select(table => CsvWriter.PathIn(folder, table))];
        }
        foreach (var file in files)
            context.Output(file);
        MarketFile.Save(market, path);
        context.Print(new SavedMarketReport(market, path, files));
        return ExitCode.Yes;
    }
}
