using System.CommandLine;
using System.Text;
using Constrained.Formats;
using Constrained.Markets;

namespace Constrained.Cli;

/// <summary>The options that name tables and settle what they leave open.</summary>
internal sealed class TableOptions
{
    private readonly (TableKind Kind, Option<string?> Option)[] files =
    [
        (
            TableKind.Students,
            CommonOptions.File("--students", "The students' choices: CSV, TSV, PrefLib, FILE.xlsx or FILE.xlsx#SHEET.")
        ),
        (TableKind.Schools, CommonOptions.File("--schools", "The schools and their quotas.")),
        (TableKind.Priorities, CommonOptions.File("--priorities", "The schools' rankings of students.")),
        (TableKind.Regions, CommonOptions.File("--regions", "The regions and their quotas.")),
        (
            TableKind.MasterList,
            CommonOptions.File("--master-list", "A rank or score for every student, if the students' table has none.")
        ),
        (TableKind.Ceilings, CommonOptions.File("--ceilings", "Sets of capacities, of which the loads must fit one.")),
        (
            TableKind.Ratio,
            CommonOptions.File("--ratio", "The least share of the greatest load that every school holds.")
        ),
    ];

    private readonly Option<string[]> columns = new("--column")
    {
        HelpName = "ROLE=HEADER",
        Description =
            "What a column holds, such as student=Email, ignore=Rank, or by position student=#1. May be repeated.",
    };
    private readonly Option<GridValues?> grid = Choice<GridValues>(
        "--grid",
        "ranks|scores",
        "What a grid of students and schools holds."
    );
    private readonly Option<GridValues?> prioritiesGrid = Choice<GridValues>(
        "--priorities-grid",
        "ranks|scores",
        "The same for the priorities, if they differ."
    );
    private readonly Option<Encoding> encoding = CommonOptions.Parsed(
        "--encoding",
        "NAME",
        "Of files that are not Unicode, such as shift-jis or windows-1252.",
        TextEncoding.Named
    );
    private readonly Option<char?> separator = CommonOptions.Parsed<char?>(
        "--separator",
        "NAME",
        "Between cells: comma, semicolon, tab or bar.",
        text => CsvTable.SeparatorNamed(text)
    );
    private readonly Option<DecimalMark?> decimalMark = Choice<DecimalMark>(
        "--decimal",
        "point|comma",
        "The decimal mark, for numbers such as 1,250."
    );
    private readonly Option<DateOrder?> dates = Choice<DateOrder>(
        "--dates",
        "ORDER",
        "day-first or month-first, for timestamps such as 01/02/2026."
    );
    private readonly Option<int?> capacity = CommonOptions.Count(
        "--capacity",
        "The seats of every school, for a PrefLib file without --schools.",
        least: 0
    );

    public TableOptions(Command command)
    {
        foreach (var option in All)
            command.Add(option);
    }

    private Option[] All =>
        [
            .. files.Select(file => file.Option),
            columns,
            grid,
            prioritiesGrid,
            encoding,
            separator,
            decimalMark,
            dates,
            capacity,
        ];

    /// <summary>Whether --students or --schools is given, so that MARKET may be left out.</summary>
    public bool NamesMarket(CommandContext context) => context.Has(files[0].Option) || context.Has(files[1].Option);

    public ReadOptions Read(CommandContext context)
    {
        var options = new ReadOptions
        {
            Warning = context.Terminal.Warning,
            Note = note => context.Terminal.Note($"read {note}"),
            Opened = path => context.Input(path),
        };
        return !Array.Exists(All, context.Has)
            ? options
            : options with
            {
                Tables = files
                    .Where(file => context.Has(file.Option))
                    .ToDictionary(file => file.Kind, file => context.Get(file.Option)!),
                Columns = [.. (context.Get(columns) ?? []).Select(ColumnMapping.Parse)],
                Grid = context.Get(grid),
                PrioritiesGrid = context.Get(prioritiesGrid),
                Encoding = context.Get(encoding),
                Separator = context.Get(separator),
                Decimal = context.Get(decimalMark),
                Dates = context.Get(dates),
                Capacity = context.Get(capacity),
            };
    }

    /// <summary>These options as they were typed.</summary>
    public IEnumerable<string> Arguments(CommandContext context) =>
        All.Where(context.Has)
            .SelectMany(option =>
                context.Parsed.GetResult(option)!.Tokens.SelectMany(token => new[] { option.Name, token.Value })
            );

    private static Option<T?> Choice<T>(string name, string values, string description)
        where T : struct, Enum =>
        CommonOptions.Parsed<T?>(name, values, description, text => Vocabulary.Parse<T>(text, "value"));
}
