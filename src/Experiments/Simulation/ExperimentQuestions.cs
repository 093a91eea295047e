using System.Text.Json;
using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>The keys of an experiment file that name properties and measures. The definitions may be named after them, so they are read first and understood later.</summary>
internal sealed class ExperimentQuestions
{
    private static readonly string[] OptimumKeys = ["name", "require", "minimize"];

    private readonly List<Func<Catalog, Optimum>> optima = [];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private List<PlacedText>? shown;
    private List<PlacedText>? existence;
    private bool exists;

    public void ReadShown(ref JsonCursor cursor) => shown = cursor.Texts("show");

    public void ReadExists(ref JsonCursor cursor)
    {
        exists = cursor.Token != JsonTokenType.False;
        if (cursor.Token == JsonTokenType.StartArray)
        {
            existence = cursor.Texts("exists");
        }
        else if (cursor.Token is not (JsonTokenType.True or JsonTokenType.False))
        {
            cursor.Problems.Add(
                cursor.Place,
                $"\"exists\" must be true or false, or a list of properties, not {cursor.Found()}."
            );
            cursor.Skip();
        }
    }

    public void ReadOptima(ref JsonCursor cursor)
    {
        if (!cursor.Expect(JsonTokenType.StartArray, "\"optima\""))
            return;
        while (cursor.NextItem())
        {
            if (cursor.Token == JsonTokenType.StartObject)
                ReadOwnOptimum(ref cursor);
            else if (cursor.Named("an optimum", Optimum.Named) is { } usual)
                Add(usual.Name, cursor.Place, cursor.Problems, _ => usual);
        }
    }

    /// <summary>The experiment with these questions in it.</summary>
    public Experiment AddTo(Experiment experiment, Catalog catalog, Problems problems) =>
        experiment with
        {
            Optima = [.. optima.Select(optimum => optimum(catalog))],
            Exists = exists,
            Existence = new(Required(existence, catalog, problems)),
            Shown = shown is null
                ? Shown.OwnOf(catalog)
                : [.. Each(shown, problems, name => Shown.Named(name, catalog)).Distinct()],
        };

    private static List<T> Each<T>(List<PlacedText> texts, Problems problems, Func<string, T> find) =>
        [
            .. texts
                .SelectMany(text => text.Text.Split(',').Select(name => problems.Try(text.Place, () => find(name))))
                .OfType<T>(),
        ];

    private static Demands Required(List<PlacedText>? texts, Catalog catalog, Problems problems) =>
        texts is null
            ? Vocabulary.DefaultRequired
            : new Demands(Each(texts, problems, name => Question.OfMatchings(catalog.Find(name).AsProperty())));

    // The name goes into tables and CSV as it is.
    private static string CheckedName(string name)
    {
        var isPlain = name.All(unit => char.IsAsciiLetterOrDigit(unit) || unit is '-' or '_');
        if (!isPlain || !char.IsAsciiLetter(name.FirstOrDefault()))
        {
            throw new InputException(
                $"{Words.Quote(name)} is not a name of letters, digits and hyphens that starts with a letter."
            );
        }
        var taken = Mechanisms.Mechanism.All.Select(mechanism => mechanism.Name).Append(Summary.Solver);
        return taken.Contains(name, StringComparer.OrdinalIgnoreCase)
            ? throw new InputException($"{Words.Quote(name)} names something else in the results. Choose another name.")
            : name;
    }

    private void ReadOwnOptimum(ref JsonCursor cursor)
    {
        var place = cursor.Place;
        var problems = cursor.Problems;
        var problemsBefore = problems.Count;
        string? name = null;
        List<PlacedText>? require = null;
        List<PlacedText> minimize = [];
        var seen = 0;
        while (cursor.NextKey(OptimumKeys, ref seen, "an optimum") is { } key)
        {
            if (key == "name")
                name = cursor.Named("\"name\"", CheckedName);
            else if (key == "require")
                require = cursor.Texts(key);
            else
                minimize = cursor.Texts(key);
        }
        if (name is not null)
        {
            Add(name, place, problems, catalog =>
                Optimum.Own(
                    name,
                    Required(require, catalog, problems),
                    Each(minimize, problems, measure => catalog.Measures(measure)[0])
                )
            );
        }
        else if (problems.Count == problemsBefore)
        {
            problems.Add(place, "an optimum of your own needs a \"name\".");
        }
    }

    private void Add(string name, long place, Problems problems, Func<Catalog, Optimum> make)
    {
        if (names.Add(name))
            optima.Add(make);
        else
            problems.Add(place, $"\"optima\" lists {Words.Quote(name)} twice.");
    }
}
