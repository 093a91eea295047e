using System.Globalization;
using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Experiments;

/// <summary>Reads an experiment file, reporting every problem with its line and column.</summary>
internal sealed class ExperimentFile
{
    private const int Format = 1,
        LongestNumber = 39,
        MostSeconds = 1_000_000;

    private static readonly string[] Keys =
    [
        "format",
        "title",
        "market",
        "sweep",
        "mechanisms",
        "optima",
        "exists",
        "markets",
        "seed",
        "solveTimeLimit",
    ];
    private static readonly string[] Parameters = [.. Enum.GetValues<RecipeParameter>().Select(KeyOf)];

    private readonly Dictionary<RecipeParameter, double> settings = [];
    private readonly Dictionary<string, long> places = [];
    private readonly List<Sweep> sweeps = [];
    private Experiment experiment;
    private RecipeKind? kind;

    private ExperimentFile(string title) =>
        experiment = new(title, [], [], [], Exists: false, Markets: 100, Seed: 0, TimeSpan.FromSeconds(10));

    private delegate T ItemReader<T>(ref JsonCursor cursor);

    /// <summary>A parameter's key in the file, and its column in the results.</summary>
    public static string KeyOf(RecipeParameter parameter) =>
        JsonNamingPolicy.CamelCase.ConvertName(parameter.ToString());

    public static Experiment Load(string path)
    {
        using var stream = InputFile.OpenJson(path);
        return Read(stream, path, Path.GetFileNameWithoutExtension(path));
    }

    /// <summary>The title counts if the experiment has none of its own.</summary>
    public static Experiment Read(Stream utf8, string source, string title) =>
        JsonCursor.Read(utf8, source, new ExperimentFile(title).Read);

    private static RecipeParameter ParameterOf(string key) => (RecipeParameter)Array.IndexOf(Parameters, key);

    // Runs a check that throws, and reports its failure at the current value.
    private static T? Try<T>(ref JsonCursor cursor, Func<T> check, string prefix = "")
    {
        try
        {
            return check();
        }
        catch (InputException error)
        {
            cursor.Problems.Add(cursor.Place, prefix + error.Message);
            return default;
        }
    }

    private static double? Number(ref JsonCursor cursor, string key, Func<double, double> check)
    {
        if (!cursor.Expect(JsonTokenType.Number, $"\"{key}\""))
            return null;
        var text = cursor.Found();
        return Try<double?>(
            ref cursor,
            () =>
                text.Length <= LongestNumber
                    ? check(double.Parse(text, CultureInfo.InvariantCulture))
                    : throw new InputException("the number has too many digits."),
            $"\"{key}\": "
        );
    }

    private static double? Parameter(ref JsonCursor cursor, string key) =>
        Number(ref cursor, key, value => MarketRecipe.Checked(ParameterOf(key), value));

    private static int? Whole(ref JsonCursor cursor, string key, int least, int most) =>
        (int?)Number(ref cursor, key, value =>
            double.IsInteger(value) && value >= least && value <= most
                ? value
                : throw new InputException($"this must be a whole number from {least} to {Words.Number(most)}.")
        );

    private static T? Named<T>(ref JsonCursor cursor, string what, Func<string, T> find) =>
        cursor.ReadString(what) is { } name ? Try(ref cursor, () => find(name)) : default;

    private static List<T> Distinct<T>(ref JsonCursor cursor, string key, ItemReader<T> read)
    {
        var (items, seen) = (new List<T>(), new HashSet<T>());
        if (!cursor.Expect(JsonTokenType.StartArray, $"\"{key}\""))
            return items;
        while (cursor.NextItem())
        {
            if (read(ref cursor) is not { } item)
                continue;
            if (seen.Add(item))
                items.Add(item);
            else
                cursor.Problems.Add(cursor.Place, $"\"{key}\" lists {cursor.Found()} twice.");
        }
        return items;
    }

    private Experiment Read(ref JsonCursor cursor)
    {
        var seen = 0;
        if (!cursor.Expect(JsonTokenType.StartObject, "an experiment"))
            throw cursor.Problems.ToException();
        while (cursor.NextKey(Keys, ref seen, "the experiment") is { } key)
        {
            places[key] = cursor.Place;
            ReadMember(ref cursor, key);
        }
        cursor.End();
        cursor.Problems.ThrowIfAny();
        return Build(cursor.Problems);
    }

    private void ReadMember(ref JsonCursor cursor, string key)
    {
        switch (key)
        {
            case "format" when Whole(ref cursor, key, 1, int.MaxValue) is > Format and var format:
                cursor.Problems.Add(
                    cursor.Place,
                    $"this experiment has format {format}, and needs a newer version of Constrained."
                );
                throw cursor.Problems.ToException();
            case "title":
                experiment = experiment with { Title = cursor.ReadString("\"title\"") ?? "" };
                break;
            case "market" when cursor.Expect(JsonTokenType.StartObject, "\"market\""):
                ReadMarket(ref cursor);
                break;
            case "sweep" when cursor.Expect(JsonTokenType.StartObject, "\"sweep\""):
                ReadSweeps(ref cursor);
                break;
            case "mechanisms":
                experiment = experiment with
                {
                    Mechanisms = Distinct(ref cursor, key, (ref item) =>
                        Named(ref item, "a mechanism", Mechanism.Named)!
                    ),
                };
                break;
            case "optima":
                experiment = experiment with
                {
                    Optima = Distinct(ref cursor, key, (ref item) => Named(ref item, "an optimum", Optimum.Named)!),
                };
                break;
            case "exists" when cursor.Token is JsonTokenType.True or JsonTokenType.False:
                experiment = experiment with { Exists = cursor.Token == JsonTokenType.True };
                break;
            case "exists":
                cursor.Problems.Add(cursor.Place, $"\"exists\" must be true or false, not {cursor.Found()}.");
                cursor.Skip();
                break;
            case "markets":
                experiment = experiment with { Markets = Whole(ref cursor, key, 1, Experiment.MostUnits) ?? 0 };
                break;
            case "seed":
                experiment = experiment with { Seed = Whole(ref cursor, key, 0, int.MaxValue) ?? 0 };
                break;
            case "solveTimeLimit":
                var seconds = Number(ref cursor, key, value =>
                    value >= 0 ? Math.Min(value, MostSeconds) : throw new InputException("seconds cannot be negative.")
                );
                experiment = experiment with { SolveTimeLimit = TimeSpan.FromSeconds(seconds ?? 0) };
                break;
        }
    }

    private void ReadMarket(ref JsonCursor cursor)
    {
        var seen = 0;
        while (cursor.NextKey([.. Parameters, "constraints"], ref seen, "\"market\"") is { } key)
        {
            if (key == "constraints")
            {
                kind = Named(ref cursor, "\"constraints\"", name =>
                    Vocabulary.Parse<RecipeKind>(name, "kind of constraints")
                );
            }
            else if (Parameter(ref cursor, key) is { } value)
                settings[ParameterOf(key)] = value;
        }
    }

    private void ReadSweeps(ref JsonCursor cursor)
    {
        var seen = 0;
        while (cursor.NextKey(Parameters, ref seen, "\"sweep\"") is { } key)
        {
            var problems = cursor.Problems.Count;
            sweeps.Add(
                new(
                    ParameterOf(key),
                    [.. Distinct(ref cursor, key, (ref item) => Parameter(ref item, key)).OfType<double>()]
                )
            );
            if (sweeps[^1].Values.Count == 0 && cursor.Problems.Count == problems)
                cursor.Problems.Add(cursor.Place, $"the sweep of \"{key}\" has no values.");
        }
    }

    private Experiment Build(Problems problems)
    {
        foreach (
            var size in new[] { RecipeParameter.Students, RecipeParameter.Schools }.Except([
                .. settings.Keys,
                .. sweeps.Select(sweep => sweep.Parameter),
            ])
        )
        {
            Report("market", $"\"market\" needs the number of \"{KeyOf(size)}\".");
        }

        foreach (var sweep in sweeps.Where(sweep => settings.ContainsKey(sweep.Parameter)))
            Report("sweep", $"\"{KeyOf(sweep.Parameter)}\" is both set in \"market\" and swept. Remove one.");
        if (experiment.Methods.Count == 0 && !experiment.Exists)
            Report("mechanisms", "there is nothing to run. Give \"mechanisms\", \"optima\" or \"exists\".");
        var points = sweeps.Aggregate(1.0, (product, sweep) => product * sweep.Values.Count);
        if (points > Experiment.MostPoints)
        {
            Report(
                "sweep",
                $"the sweep has more than {Words.Number(Experiment.MostPoints)} points, which is the limit."
            );
        }
        else if (points * experiment.Markets > Experiment.MostUnits)
        {
            Report(
                "markets",
                $"the points have more than {Words.Number(Experiment.MostUnits)} markets in all, which is the limit."
            );
        }

        problems.ThrowIfAny();

        var recipe = settings.Aggregate(new MarketRecipe(0, 0, kind), (partial, setting) =>
            partial.With(setting.Key, setting.Value)
        );
        experiment = experiment with
        {
            Points = Experiment.PointsOf(
                recipe,
                sweeps.DefaultIfEmpty(new(RecipeParameter.Students, [recipe.Students]))
            ),
        };

        // A refusal depends on the quotas and the lists' length, not on chance, so each point's first market shows it.
        foreach (var (unit, point) in experiment.Points.Index().TakeWhile(_ => problems.Count == 0))
        {
            try
            {
                var market = experiment.MarketOf(unit);
                foreach (
                    var refusal in experiment.Mechanisms.Select(mechanism => mechanism.Refusal(market)).OfType<string>()
                )
                {
                    Report(
                        "mechanisms",
                        $"at {point.Describe()}, {refusal.Replace("Fill the lists with --fill-lists", "Remove \"listLength\"", StringComparison.Ordinal)}"
                    );
                }
            }
            catch (InputException error)
            {
                Report("market", $"at {point.Describe()}, {error.Message}");
            }
        }
        return experiment;

        void Report(string key, string cause) => problems.Add(places.GetValueOrDefault(key), cause);
    }
}
