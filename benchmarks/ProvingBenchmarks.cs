using Constrained.Solver;

namespace Constrained.Benchmarks;

/// <summary>Whether any mechanism has the properties, with short lists.</summary>
[Config(typeof(OnceConfig))]
public class ProvingBenchmarks
{
    private const Properties Wanted = Properties.Fair | Properties.Nonwasteful | Properties.Strategyproof;

    /// <summary>Every graph on four schools, for two students. "12" is a cap on the first two schools.</summary>
    [Benchmark]
    [Arguments("", true)]
    [Arguments("12", true)]
    [Arguments("12 34", true)]
    [Arguments("12 13", true)]
    [Arguments("12 13 23", true)]
    [Arguments("12 13 14", true)]
    [Arguments("12 23 34", false)]
    [Arguments("12 23 34 14", false)]
    [Arguments("12 13 23 34", true)]
    [Arguments("12 13 14 23 24", true)]
    [Arguments("12 13 14 23 24 34", true)]
    public void CappedPairs(string pairs, bool possible)
    {
        var edges = pairs
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => (pair[0] - '1', pair[1] - '1'));
        var quotas = SweptMarket.WithLists(PairsFamily.Capped(4, edges), 2, complete: false).ToMarket();
        var status = new Prover(new ProfileSpace(Wanted, (2, 4), quotas, partial: true), null, default).Prove().Status;
        Expect.That(status == (possible ? Possibility.Possible : Possibility.Impossible));
    }

    [Benchmark]
    public void NonBossy()
    {
        var required = Catalog.Standard.Require("fair,nonwasteful,non-bossy,school-non-bossy");
        var result = new Prover(new ProfileSpace(required, (3, 3), partial: true), null, default).Prove();
        Expect.That(result is { Status: Possibility.Impossible, Profiles.Count: 3 });
    }
}
