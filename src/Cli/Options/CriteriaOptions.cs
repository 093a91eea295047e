using System.CommandLine;
using Constrained.Definitions;
using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>--minimize and --show. They are read after the parsing, since their names depend on --definitions and on the market.</summary>
internal static class CriteriaOptions
{
    public static Option<string?> Minimize(string purpose) =>
        new("--minimize")
        {
            Description =
                $"{purpose}: {string.Join(", ", BuiltIns.Measures.Select(measure => measure.Name))}, {Profiles.Greedy}, {Profiles.Generous}, or a definition.",
            HelpName = "MEASURE,...",
        };

    public static Option<string?> Show(string description) =>
        new("--show") { Description = description, HelpName = "NAME,..." };

    public static List<MatchingMeasure> Measures(
        this CommandContext context,
        Option<string?> minimize,
        Catalog catalog,
        Market market
    ) =>
        context.Get<List<MatchingMeasure>>(
            minimize,
            list => [.. Names(list, catalog, market).SelectMany(catalog.Measures).Distinct()],
            []
        );

    public static List<Shown> Shown(
        this CommandContext context,
        Option<string?> show,
        Catalog catalog,
        Market market
    ) =>
        context.Get<List<Shown>>(
            show,
            list => [.. Names(list, catalog, market).Distinct().Select(name => Experiments.Shown.Named(name, catalog))],
            []
        );

    // A profile stands for a measure for each rank, unless the user's own files use its name.
    private static IEnumerable<string> Names(string list, Catalog catalog, Market market) =>
        list.Split(',', StringSplitOptions.TrimEntries)
            .SelectMany(name =>
                catalog != Catalog.Standard && catalog.Definitions.Declares(name)
                    ? [name]
                    : Profiles.Expand(name, market)
            );
}
