using Constrained.Definitions;
using Constrained.Solver;

namespace Constrained.Tests.Grounding;

/// <summary>Puts questions about definitions to the solver's model alone, and to brute force.</summary>
internal static class Questions
{
    public static Catalog CatalogOf(string text) => Catalog.Of(DefinitionSet.Parse(text, "test.py"));

    public static SolveOptions Options(Demands demands, params MatchingMeasure[] measures) =>
        new()
        {
            Demands = demands,
            Measures = measures,
            Methods = Methods.Model,
            Workers = 1,
        };

    /// <summary>The solver lists just the matchings that have the properties.</summary>
    public static void ListsTheSame(Market market, Demands demands)
    {
        var expected = BruteForce.Matchings(market, demands).Select(Key).Order();
        var listed = MatchingSolver.SolveAll(market, int.MaxValue, Options(demands));
        Assert.True(listed.IsComplete);
        Assert.Equal(expected, listed.Matchings.Select(Key).Order());
    }

    /// <summary>The solver proves the least value.</summary>
    public static void FindsTheLeast(Market market, Demands demands, MatchingMeasure measure)
    {
        var least = BruteForce.Matchings(market, demands).Min(matching => (long?)ValueOf(matching, measure));
        var result = MatchingSolver.Solve(market, Options(demands, measure));
        Assert.Equal(least is null ? SolveStatus.Impossible : SolveStatus.Optimal, result.Status);
        if (least is not null)
            Assert.Equal(least, ValueOf(result.Matching, measure));
    }

    public static long ValueOf(Matching matching, MatchingMeasure measure) =>
        Audit.Of(matching).ValueOf(measure, default);

    private static string Key(Matching matching) => string.Join(',', matching.SchoolIndex);
}
