namespace Constrained.Benchmarks;

/// <summary>Whole sweeps on all cores. Each claim holds, so nothing ends early.</summary>
[Config(typeof(OnceConfig))]
public class ClaimBenchmarks
{
    private static readonly Catalog Restated = Catalog.Of(
        Definitions.DefinitionSet.Parse(
            """
            def my_fair(m):
                return not any(envies(m, s, t) for s in students for t in students)

            def has_room(m, c):
                return load(m, c) < capacity(c) and all(load(m, r) < capacity(r) for r in regions if c in members(r))

            def my_nonwasteful(m):
                return not any(wants(m, s, c) and has_room(m, c) and feasible(move(m, s, c)) for s in students for c in schools)

            def my_strongly_nonwasteful(m):
                return not any(wants(m, s, c) and feasible(move(m, s, c)) for s in students for c in schools)
            """
        )
    );

    [Benchmark]
    [Arguments("fda", "fair,nonwasteful,strategyproof", ClaimConstraints.Regional, 4, 3)]
    [Arguments("fda", "fair,nonwasteful", ClaimConstraints.Regional, 4, 4)]
    [Arguments("fda", "strategyproof", ClaimConstraints.Regional, 4, 4)]
    [Arguments("da", "fair,nonwasteful,strategyproof", ClaimConstraints.Plain, 4, 4)]
    [Arguments("acda", "fair,strategyproof", ClaimConstraints.Regional, 4, 4)]
    [Arguments("acda", "fair,strategyproof", ClaimConstraints.Minimum, 4, 4)]
    [Arguments("esda", "fair,strategyproof", ClaimConstraints.Minimum, 4, 4)]
    [Arguments("msda", "nonwasteful,master-list-fair,strategyproof", ClaimConstraints.Minimum, 4, 4)]
    public void Verify(string mechanism, string require, ClaimConstraints constraints, int students, int schools) =>
        Holds(mechanism, require, new(students, schools, constraints));

    [Benchmark]
    [Arguments("fda", "fair,nonwasteful", 3)]
    [Arguments("fda", "my-fair,my-nonwasteful", 3)]
    [Arguments("sd", "strongly-nonwasteful", 3)]
    [Arguments("sd", "my-strongly-nonwasteful", 3)]
    public void BuiltInAgainstDefined(string mechanism, string require, int schools) =>
        Holds(mechanism, require, new(4, schools, ClaimConstraints.Regional));

    [Benchmark]
    public void SimpleSweep() => Holds("fda", "strategyproof", new(3, 3, ClaimConstraints.Regional), simple: true);

    [Benchmark]
    public void AllTheorems() =>
        Expect.That(
            Theorems
                .Test(Theorems.All(3, 3), search => search.RunAll(null, default))
                .All(row => row.Verdict.Status == row.Theorem.Expected)
        );

    private static void Holds(string mechanism, string require, ClaimScope scope, bool simple = false)
    {
        var claim = Claim.That(Mechanism.Named(mechanism), Restated.Require(require));
        Expect.That(ClaimSearch.For(claim, scope, simple).RunAll(null, default).Status == ClaimStatus.Holds);
    }
}
