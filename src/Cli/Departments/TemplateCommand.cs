using System.CommandLine;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

internal sealed class TemplateCommand : CliCommand
{
    private const string DefaultPath = "department.xlsx";

    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        $"A new .xlsx workbook, or a new folder for CSV tables. Default: {DefaultPath}."
    );
    private readonly Option<Language> language = CommonOptions.Choice<Language>(
        "--language",
        "Of the headers and the instructions. Default: en."
    );

    public TemplateCommand()
        : base(
            "template",
            "Write a workbook with an example department, to be typed over.",
            "template --output department.xlsx",
            "template --language ja"
        )
    {
        Add(output);
        Add(language);
    }

    public override ExitCode Execute(CommandContext context)
    {
        var path = context.Get(output) ?? DefaultPath;
        var tables = Template.Tables(context.Get(language));
        // What is there may be an earlier template with a day's typing in it.
        if (File.Exists(path) || (Directory.Exists(path) && TableFiles.InFolder(path).Any()))
        {
            throw new InputException(
                $"{path}: this exists already, and a template replaces nothing. Choose another name with --output."
            );
        }

        var format = OutputFormats.OfMarket(path);
        if (format == OutputFormat.Workbook)
            WorkbookWriter.Write(context.Output(path), tables);
        else if (format == OutputFormat.Folder)
            CsvWriter.WriteFolder(context.OutputFolder(path), tables[..^1]);
        else
            throw new InputException($"{path}: a template is an .xlsx workbook or a folder.");
        context.Print(new TemplateReport(path));
        return ExitCode.Yes;
    }
}
