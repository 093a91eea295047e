using Constrained.Definitions;
using Constrained.Solver;

namespace Constrained.Benchmarks;

/// <summary>Solving with definitions, at 60 students and 8 schools.</summary>
[Config(typeof(OnceConfig))]
public class GroundingBenchmarks
{
    private const string Source = """
        def no_envy(m):
            return not any(envies(m, s, t) for s in students for t in students)

        def no_move(m):
            return not any(wants(m, s, c) and feasible(move(m, s, c)) for s in students for c in schools)

        def has_room(m, c):
            return all(load(m, r) < capacity(r) for r in regions if c in members(r))

        def no_free_seat(m):
            return not any(wants(m, s, c) and has_room(m, c) and feasible(move(m, s, c)) for s in students for c in schools)

        def squared_ranks(m):
            return sum(rank(s, m[s]) * rank(s, m[s]) for s in students)
        """;

    private static readonly Catalog Catalog = Catalog.Of(DefinitionSet.Parse(Source, "benchmarks.py"));

    [Params(1, 2, 3)]
    public int Seed { get; set; }

    [Benchmark]
    [Arguments("minimum", "no-envy,no-free-seat", Properties.Nonwasteful)]
    [Arguments("regional", "no-envy,no-free-seat", Properties.Nonwasteful)]
    [Arguments("regional", "no-envy,no-move", Properties.StronglyNonwasteful)]
    public void Existence(string constraints, string require, Properties waste)
    {
        var market = Draw(Vocabulary.Parse<RecipeKind>(constraints, "kind"));
        var expected = MatchingSolver.Solve(market, new SolveOptions { Require = Properties.Fair | waste }).Status;
        Expect.That(
            MatchingSolver.Solve(market, new SolveOptions { Demands = Catalog.Require(require) }).Status == expected
        );
    }

    [Benchmark]
    [Arguments("everyone-assigned", "blocking-pairs")]
    [Arguments("everyone-assigned", "squared-ranks")]
    [Arguments("fair", "squared-ranks")]
    public void Optimum(string require, string measure)
    {
        var options = new SolveOptions
        {
            Demands = Catalog.Require(require),
            Measures = Catalog.Measures(measure),
            TimeLimit = TimeSpan.FromMinutes(2),
        };
        Expect.That(MatchingSolver.Solve(Draw(RecipeKind.Minimum), options).Status == SolveStatus.Optimal);
    }

    private Market Draw(RecipeKind kind) => new MarketRecipe(60, 8, kind).Draw(Seed);
}
