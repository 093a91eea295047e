using System.CommandLine;
using System.Globalization;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Cli;

internal sealed class GenerateCommand : CliCommand
{
    private readonly Option<(int Students, int Schools)?> size = CommonOptions.Size("Students x schools.");
    private readonly Option<RecipeKind> kind = CommonOptions.Choice<RecipeKind>(
        "--constraints",
        "Adds quotas of a family below, of a size that binds."
    );
    private readonly Option<long> seed = CommonOptions.Seed(
        "The same seed and options give the same market everywhere."
    );
    private readonly Option<string?> output = CommonOptions.File(
        "--output",
        "Write the market to this file instead of standard output."
    );
    private readonly (RecipeParameter Parameter, Option<double?> Option)[] numbers =
    [
        Number(
            RecipeParameter.Alpha,
            "X",
            "From 0 (independent preferences) to 1 (the same for all). Default: 0.5, or less where lists are short by default."
        ),
        Number(
            RecipeParameter.PriorityAlpha,
            "X",
            "From 0 (independent priorities) to 1 (all follow the master list). Default: 0."
        ),
        Number(
            RecipeParameter.ListLength,
            "N",
            "Schools that each student lists. Default: all, or 12 above 2,000,000 pairs without minimums."
        ),
        Number(
            RecipeParameter.Capacity,
            "N",
            "Of each school. Default: 1.2 seats a student in all, or 2 with regions or minimums."
        ),
        Number(RecipeParameter.Minimum, "N", "Of each school. Default with minimums: half of the students in all."),
        Number(
            RecipeParameter.Regions,
            "N",
            "Outermost regions, of equal size, or pairs. Default: the square root of the schools, or a pair a school."
        ),
        Number(RecipeParameter.RegionCap, "N", "Of each outermost region. Default: its share of the students."),
        Number(RecipeParameter.RegionMinimum, "N", "Of each outermost region. Default: 0."),
        Number(
            RecipeParameter.Levels,
            "N",
            "Levels of nested regions; each halves the regions above it. Default: 1, or 2 for nested."
        ),
        Number(
            RecipeParameter.Ceilings,
            "N",
            "How many ceilings. Default: 10 for hereditary, at most 100 for m-convex."
        ),
        Number(RecipeParameter.Ratio, "X", "The least load as a fraction of the greatest. Default with a ratio: 0.5."),
        Number(RecipeParameter.Types, "N", "Types of student, of equal size. Default where they are needed: 2."),
        Number(
            RecipeParameter.TypeCap,
            "N",
            "Of each type at each school. Default with caps by type: 1.2 times its share."
        ),
        Number(
            RecipeParameter.TypeMinimum,
            "N",
            "Of each type at each school. Default for type-quotas: half of the type in all."
        ),
        Number(
            RecipeParameter.Reserve,
            "N",
            "Seats for the first type at each school. Default with reserves: its share."
        ),
        Number(RecipeParameter.Restricted, "N", "Schools for which only one type is eligible. Default: 0."),
        Number(RecipeParameter.Fixed, "N", "Students placed beforehand. Default: 0."),
        Number(
            RecipeParameter.PreferenceTies,
            "X",
            "The chance that a student's choice is tied with the one before. Default: 0."
        ),
        Number(RecipeParameter.PriorityTies, "X", "The same in the schools' priorities. Default: 0."),
        Number(RecipeParameter.Tiers, "N", "Cuts each student's list into N ties of equal length."),
        Number(
            RecipeParameter.Grades,
            "N",
            "Rounds the priorities and the master list to N grades, within which students tie."
        ),
    ];

    public GenerateCommand()
        : base(
            "generate",
            "Draw a random market.",
            "generate --size 100x16 --constraints minimum --seed 1 --output market.json",
            "generate --size 100000x1000 --list-length 12 --regions 100 --levels 2 --output large.json",
            "generate --size 750x50 --list-length 6 --priority-alpha 1 --grades 5 --output graded.json"
        )
    {
        size.Required = true;
        kind.HelpName = "FAMILY";
        foreach (var option in (Option[])[size, kind, seed, output, .. numbers.Select(number => number.Option)])
            Add(option);
    }

    public override IEnumerable<string> Notes =>
        [
            $"The families are {Words.List(Enum.GetValues<RecipeKind>().Select(Vocabulary.Name))}.",
            "A student's utility for a school is alpha x common + (1 - alpha) x private, both uniform from 0 to 1.",
        ];

    public override ExitCode Execute(CommandContext context)
    {
        var (students, schools) = context.Get(size)!.Value;
        var recipe = numbers.Aggregate(
            new MarketRecipe(students, schools, context.Has(kind) ? context.Get(kind) : null),
            (partial, number) =>
                context.Get(number.Option) is { } value ? partial.With(number.Parameter, value) : partial
        );
        var path = context.Output(output);
        var market = new MarketGenerator(recipe).Generate(context.Get(seed));
        if (ObstacleToAll(market) is { } obstacle)
            context.Terminal.Warning($"no mechanism takes this market as it is; {obstacle}");
        if (path is not null)
            MarketFile.Save(market, path);
        if (path is null || context.Json)
            MarketJsonWriter.Write(market, context.Terminal.Raw);
        else
            context.Print(new SavedMarketReport(market, path, [path]));
        return ExitCode.Yes;
    }

    private static string? ObstacleToAll(Market market)
    {
        var kinds = market.Quotas.Kinds;
        return Mechanism.All.Any(mechanism => mechanism.Declaration.Covers(kinds))
            ? Preconditions.Obstacle(market)
            : $"none handles {Declaration.InWords(kinds)}, but solve does.";
    }

    private static (RecipeParameter, Option<double?>) Number(
        RecipeParameter parameter,
        string helpName,
        string description
    ) =>
        (
            parameter,
            CommonOptions.Parsed<double?>($"--{Vocabulary.Name(parameter)}", helpName, description, text =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    ? MarketRecipe.Checked(parameter, value)
                    : throw new InputException($"{Words.Quote(text)} is not a number.")
            )
        );
}
