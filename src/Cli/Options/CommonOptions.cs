using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Cli;

/// <summary>Options that several commands take, with errors in the product's own words.</summary>
internal static class CommonOptions
{
    /// <summary>--require as text, since its names depend on --definitions. <see cref="CommandContext.Require"/> reads it.</summary>
    public static Option<string?> Properties(string purpose = "The properties required", bool ofMatchingsOnly = false)
    {
        var builtIn = BuiltIns.AllProperties.Where(property => !ofMatchingsOnly || property is MatchingProperty);
        var names = string.Join(", ", builtIn.Select(property => property.Name));
        return new("--require")
        {
            Description = $"{purpose}: {names}, or a definition. Default: {new Demands(Vocabulary.DefaultRequired)}.",
            HelpName = "PROPERTY,...",
        };
    }

    public static Option<long?> MemoryLimit() =>
        Parsed<long?>(
            "--memory-limit",
            "SIZE",
            "Such as 500M or 4G; a bare number is megabytes. Near it, the search gives up what does not fit. Default: 75% of what the process may use.",
            text => ByteSize.Parse(text)
        );

    public static Option<long> Seed(string description) =>
        Parsed("--seed", "N", $"{description} Default: 0.", text =>
            long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var seed)
                ? seed
                : throw new InputException($"{Words.Quote(text)} is not a whole number of at most 18 digits.")
        );

    public static Option<TimeSpan?> TimeLimit(string description) => Seconds("--time-limit", description);

    public static Option<TimeSpan?> Seconds(string name, string description) =>
        Parsed<TimeSpan?>(name, "SECONDS", description, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds) && seconds >= 0
                ? TimeSpan.FromSeconds(Math.Min(seconds, TimeSpan.FromDays(45).TotalSeconds))
                : throw new InputException($"{Words.Quote(text)} is not a number of seconds, such as 30 or 0.5.")
        );

    /// <summary>A whole number of at least <paramref name="least"/>; null when absent.</summary>
    public static Option<int?> Count(string name, string description, int least = 1) =>
        Parsed<int?>(name, "N", description, text =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count >= least
                ? count
                : throw new InputException(
                    $"{Words.Quote(text)} is not a whole number from {least} to {Words.Number(int.MaxValue)}."
                )
        );

    public static Option<(int Students, int Schools)?> Size(string description) =>
        Parsed<(int, int)?>("--size", "NxM", description, text =>
            text.Split('x', 'X', '×') is [var left, var right]
            && int.TryParse(left, NumberStyles.None, CultureInfo.InvariantCulture, out var students)
            && students > 0
            && int.TryParse(right, NumberStyles.None, CultureInfo.InvariantCulture, out var schools)
            && schools > 0
                ? (students, schools)
                : throw new InputException($"{Words.Quote(text)} is not a size. Write students x schools, such as 3x3.")
        );

    public static Option<string?> File(string name, string description) =>
        new(name) { Description = description, HelpName = "FILE" };

    public static Option<string?> Html() =>
        File("--html", "Write a report with charts to this file: one page that works offline.");

    /// <summary>One of an enum's members by its <see cref="Vocabulary"/> name.</summary>
    public static Option<T> Choice<T>(string name, string description, T fallback = default)
        where T : struct, Enum =>
        Parsed(
            name,
            string.Join('|', Enum.GetValues<T>().Select(Vocabulary.Name)),
            description,
            text => Vocabulary.Parse<T>(text, "value"),
            fallback
        );

    /// <summary>An option whose parser throws <see cref="InputException"/> for a bad value.</summary>
    public static Option<T> Parsed<T>(
        string name,
        string helpName,
        string description,
        Func<string, T> parse,
        T? fallback = default
    )
    {
        var option = new Option<T>(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
        };
        if (!EqualityComparer<T>.Default.Equals(fallback, default))
            option.DefaultValueFactory = _ => fallback!;
        return option;

        T? Parse(ArgumentResult result)
        {
            try
            {
                return parse(result.Tokens[0].Value);
            }
            catch (InputException error)
            {
                result.AddError($"{name}: {error.Message}");
                return default;
            }
        }
    }
}
