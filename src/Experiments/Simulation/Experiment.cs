using System.Globalization;
using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Experiments;

/// <summary>A parameter of the recipe and the values that it takes in turn.</summary>
internal sealed record Sweep(RecipeParameter Parameter, IReadOnlyList<double> Values);

/// <summary>One value for each sweep, and the recipe that they give.</summary>
internal sealed record SweepPoint(
    IReadOnlyList<(RecipeParameter Parameter, double Value)> Settings,
    MarketRecipe Recipe
)
{
    /// <summary>"minimum 3, alpha 0.6", without the first <paramref name="skip"/> settings.</summary>
    public string Describe(int skip = 0) =>
        string.Join(
            ", ",
            Settings
                .Skip(skip)
                .Select(setting =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{Vocabulary.Name(setting.Parameter).Replace('-', ' ')} {setting.Value}"
                    )
                )
        );
}

/// <summary>
/// Methods to run on random markets. The work is <see cref="Units"/> independent units, one market at one point each.
/// Units go through all the points before the next market, so a run that stops early covers the points evenly.
/// </summary>
/// <param name="Title">For reports.</param>
/// <param name="Points">Every combination of the swept values; the first sweep varies fastest.</param>
/// <param name="Mechanisms">Run on every market.</param>
/// <param name="Optima">Solved on every market.</param>
/// <param name="Exists">Whether to decide <see cref="Existence"/>.</param>
/// <param name="Markets">At each point.</param>
/// <param name="Seed">Of all the markets.</param>
/// <param name="SolveTimeLimit">For each solve.</param>
internal sealed record Experiment(
    string Title,
    IReadOnlyList<SweepPoint> Points,
    IReadOnlyList<Mechanism> Mechanisms,
    IReadOnlyList<Optimum> Optima,
    bool Exists,
    int Markets,
    int Seed,
    TimeSpan SolveTimeLimit
)
{
    public const int MostUnits = 1_000_000;
    public const int MostPoints = 1_000;

    public Question Existence { get; init; } = Question.Existence;

    /// <summary>Evaluated on every method's matching.</summary>
    public IReadOnlyList<Shown> Shown { get; init; } = [];

    /// <summary>The user's own.</summary>
    public IReadOnlyList<SourceFile> DefinitionFiles { get; init; } = [];

    public int Units => Points.Count * Markets;

    /// <summary>The names of the mechanisms, then of the optima: the order of a trial's tallies.</summary>
    public IReadOnlyList<string> Methods =>
        [.. Mechanisms.Select(mechanism => mechanism.Name), .. Optima.Select(optimum => optimum.Name)];

    public static List<SweepPoint> PointsOf(MarketRecipe recipe, IEnumerable<Sweep> sweeps) =>
        sweeps.Aggregate(new List<SweepPoint> { new([], recipe) }, (points, sweep) =>
            [
                .. sweep.Values.SelectMany(value =>
                    points.Select(point => new SweepPoint(
                        [.. point.Settings, (sweep.Parameter, value)],
                        point.Recipe.With(sweep.Parameter, value)
                    ))
                ),
            ]
        );

    /// <summary>Markets are dealt point by point, so that every shard gets its share of the hard points.</summary>
    public List<int> UnitsOf(int shard, int shards) =>
        [
            .. Enumerable
                .Range(0, Units)
                .Where(unit => ((PointOf(unit) * Markets) + (unit / Points.Count)) % shards == shard),
        ];

    /// <summary>Whether these are the trials of a whole run, each once.</summary>
    public bool IsCoveredBy(IReadOnlyList<Trial> trials) =>
        trials.Select(trial => trial.Unit).Order().SequenceEqual(Enumerable.Range(0, Units))
        && trials.All(trial => trial.Tallies.Length == Methods.Count)
        && trials
            .SelectMany(trial => trial.Tallies)
            .All(tally => tally.Status != TrialStatus.Matched || (tally.Values?.Length ?? 0) == Shown.Count);

    public int PointOf(int unit) => unit % Points.Count;

    /// <summary>The seed that generate takes. It is the same at every point, so that points differ by their settings alone.</summary>
    public long SeedOf(int unit) => ((long)Seed * MostUnits) + (unit / Points.Count);

    public Market MarketOf(int unit) => new MarketGenerator(Points[PointOf(unit)].Recipe).Generate(SeedOf(unit));
}
