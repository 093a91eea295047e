namespace Constrained.Benchmarks;

/// <summary>Whole sweeps on all cores. Each claim holds, so nothing ends early.</summary>
[Config(typeof(OnceConfig))]
public class ClaimBenchmarks
{
    [Benchmark]
    [Arguments("fda", "strategyproof", ClaimConstraints.Regional, 3)]
    [Arguments("fda", "fair", ClaimConstraints.Regional, 3)]
    [Arguments("plda", "strategyproof", ClaimConstraints.Regional, 3)]
    [Arguments("sd", "master-list-fair", ClaimConstraints.Regional, 3)]
    [Arguments("sd", "pareto-efficient", ClaimConstraints.Regional, 3)]
    [Arguments("msda", "strategyproof", ClaimConstraints.Minimum, 3)]
    [Arguments("da", "strategyproof", ClaimConstraints.Plain, 4)]
    public void Verify(string mechanism, string property, ClaimConstraints constraints, int students) =>
        Expect.That(
            Claim
                .That(Mechanism.Named(mechanism), Vocabulary.ParseProperties(property))
                .Verify(new ClaimScope(students, 3, constraints))
                .Status == ClaimStatus.Holds
        );

    [Benchmark]
    public void AllTheorems() =>
        Expect.That(
            Theorems
                .Test(Theorems.All(3, 3), search => search.RunAll(null, default))
                .All(row => row.Verdict.Status == row.Theorem.Expected)
        );
}
