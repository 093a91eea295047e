using System.Text.Json;
using Constrained.Definitions;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>Reads an experiment file, reporting every problem with its line and column.</summary>
internal sealed class ExperimentFile
{
    private const int Format = 1;
    private const int MostSeconds = 1_000_000;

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
        "definitions",
        "show",
    ];
    private static readonly string[] Parameters = [.. Enum.GetValues<RecipeParameter>().Select(KeyOf)];

    private readonly Dictionary<RecipeParameter, double> settings = [];
    private readonly Dictionary<string, long> places = [];
    private readonly List<Sweep> sweeps = [];
    private readonly ExperimentQuestions questions = new();
    private readonly Func<IEnumerable<string>, Catalog> loadDefinitions;
    private readonly CancellationToken stopTrials;
    private List<PlacedText> definitions = [];
    private Experiment experiment;
    private RecipeKind? kind;

    private ExperimentFile(
        string title,
        Func<IEnumerable<string>, Catalog> loadDefinitions,
        CancellationToken stopTrials
    )
    {
        experiment = new(title, [], [], [], Exists: false, Markets: 100, Seed: 0, TimeSpan.FromSeconds(10));
        this.loadDefinitions = loadDefinitions;
        this.stopTrials = stopTrials;
    }

    /// <summary>A parameter's key in the file, and its column in the results.</summary>
    public static string KeyOf(RecipeParameter parameter) =>
        JsonNamingPolicy.CamelCase.ConvertName(parameter.ToString());

    /// <param name="path">The file. The definitions that it names are found from its folder.</param>
    /// <param name="moreDefinitions">Files of definitions beside those.</param>
    /// <param name="stop">Ends the trial of each point's first market, which is slow for large ones.</param>
    public static Experiment Load(string path, string[]? moreDefinitions = null, CancellationToken stop = default)
    {
        using var stream = InputFile.OpenJson(path);
        var folder = Path.GetDirectoryName(path) ?? "";
        var file = new ExperimentFile(Path.GetFileNameWithoutExtension(path), LoadDefinitions, stop);
        return JsonCursor.Read(stream, path, file.Read);

        Catalog LoadDefinitions(IEnumerable<string> named) =>
            Catalog.Of(
                DefinitionSet.Load([.. named.Select(name => Path.Combine(folder, name)), .. moreDefinitions ?? []])
            );
    }

    /// <summary>An experiment that has been run, whose markets therefore need no trial. It opens no file.</summary>
    /// <param name="utf8">The file's content.</param>
    /// <param name="title">Counts if the experiment has none of its own.</param>
    /// <param name="catalog">Stands for the definitions that it names.</param>
    public static Experiment FromShards(Stream utf8, string title, Catalog catalog) =>
        JsonCursor.Read(
            utf8,
            "the shards' experiment",
            new ExperimentFile(title, _ => catalog, new(canceled: true)).Read
        );

    private static RecipeParameter ParameterOf(string key) => (RecipeParameter)Array.IndexOf(Parameters, key);

    private static double? Parameter(ref JsonCursor cursor, string key) =>
        cursor.Number(key, value => MarketRecipe.Checked(ParameterOf(key), value));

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
            case "format" when cursor.Whole(key, 1, int.MaxValue) is > Format and var format:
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
                var mechanisms = cursor.Distinct(key, (ref item) => item.Named("a mechanism", Mechanism.Named));
                experiment = experiment with { Mechanisms = mechanisms };
                break;
            case "definitions":
                definitions = cursor.Texts(key);
                break;
            case "optima":
                questions.ReadOptima(ref cursor);
                break;
            case "exists":
                questions.ReadExists(ref cursor);
                break;
            case "show":
                questions.ReadShown(ref cursor);
                break;
            case "markets":
                experiment = experiment with { Markets = cursor.Whole(key, 1, Experiment.MostUnits) ?? 0 };
                break;
            case "seed":
                experiment = experiment with { Seed = cursor.Whole(key, 0, int.MaxValue) ?? 0 };
                break;
            case "solveTimeLimit":
                var seconds = cursor.Number(key, value =>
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
                kind = cursor.Named("\"constraints\"", name =>
                    Vocabulary.Parse<RecipeKind>(name, "kind of constraints")
                );
            }
            else if (Parameter(ref cursor, key) is { } value)
            {
                settings[ParameterOf(key)] = value;
            }
        }
    }

    private void ReadSweeps(ref JsonCursor cursor)
    {
        var seen = 0;
        while (cursor.NextKey(Parameters, ref seen, "\"sweep\"") is { } key)
        {
            var problems = cursor.Problems.Count;
            var values = cursor.Distinct<double?>(key, (ref item) => Parameter(ref item, key));
            sweeps.Add(new(ParameterOf(key), [.. values.OfType<double>()]));
            if (values.Count == 0 && cursor.Problems.Count == problems)
                cursor.Problems.Add(cursor.Place, $"the sweep of \"{key}\" has no values.");
        }
    }

    private Experiment Build(Problems problems)
    {
        var catalog = loadDefinitions(definitions.Select(file => file.Text));
        experiment = questions.AddTo(experiment, catalog, problems) with
        {
            DefinitionFiles = catalog.Definitions.Files,
        };
        problems.ThrowIfAny();
        CheckDesign((key, cause) => problems.Add(places.GetValueOrDefault(key), cause));
        problems.ThrowIfAny();

        var recipe = new MarketRecipe(0, 0, kind);
        foreach (var (parameter, value) in settings)
            recipe = recipe.With(parameter, value);
        var onePoint = new Sweep(RecipeParameter.Students, [recipe.Students]);
        experiment = experiment with { Points = Experiment.PointsOf(recipe, sweeps.DefaultIfEmpty(onePoint)) };
        foreach (var point in Enumerable.Range(0, experiment.Points.Count))
        {
            if (problems.Count > 0 || stopTrials.IsCancellationRequested)
                break;
            CheckFirstMarket(point, problems);
        }
        return experiment;
    }

    private void CheckDesign(Action<string, string> report)
    {
        var given = settings.Keys.Concat(sweeps.Select(sweep => sweep.Parameter));
        foreach (var size in new[] { RecipeParameter.Students, RecipeParameter.Schools }.Except(given))
            report("market", $"\"market\" needs the number of \"{KeyOf(size)}\".");
        foreach (var sweep in sweeps.Where(sweep => settings.ContainsKey(sweep.Parameter)))
            report("sweep", $"\"{KeyOf(sweep.Parameter)}\" is both set in \"market\" and swept. Remove one.");
        if (experiment.Methods.Count == 0 && !experiment.Exists)
            report("mechanisms", "there is nothing to run. Give \"mechanisms\", \"optima\" or \"exists\".");
        var points = sweeps.Aggregate(1.0, (product, sweep) => product * sweep.Values.Count);
        if (points > Experiment.MostPoints)
            report("sweep", OverLimit("the sweep has", Experiment.MostPoints, "points"));
        else if (points * experiment.Markets > Experiment.MostUnits)
            report("markets", OverLimit("the points have", Experiment.MostUnits, "markets in all"));

        static string OverLimit(string subject, int limit, string what) =>
            $"{subject} more than {Words.Number(limit)} {what}, which is the limit.";
    }

    // A refusal depends on the quotas and the lists' length, not on chance, so a point's first market shows it.
    private void CheckFirstMarket(int point, Problems problems)
    {
        var at = $"at {experiment.Points[point].Describe()}, ";
        if (problems.Try(places.GetValueOrDefault("market"), () => experiment.MarketOf(point), at) is not { } market)
            return;
        foreach (var refusal in experiment.Mechanisms.Select(mechanism => mechanism.Refusal(market)).OfType<string>())
        {
            var advised = refusal.Split(ListFilling.AdviceStart) is [var cause, _]
                ? $"{cause}Remove \"listLength\"."
                : refusal;
            problems.Add(places.GetValueOrDefault("mechanisms"), at + advised);
        }
    }
}
