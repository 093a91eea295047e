using Constrained.Definitions;

namespace Constrained.Benchmarks;

/// <summary>Shipped definitions on the stable matching of a large market, where no early witness ends them.</summary>
[Config(typeof(OnceConfig))]
public class DefinitionBenchmarks
{
    private Audit audit = null!;

    [GlobalSetup]
    public void Match() =>
        audit = Audit.Of(
            Mechanism.Named("da").Match(new MarketRecipe(5000, 100) { ListLength = 12, Capacity = 50 }.Draw())
        );

    [Benchmark]
    [Arguments("stable")]
    [Arguments("envy-free-up-to:0")]
    [Arguments("cutoff-nonwasteful")]
    public void Check(string property) => Expect.That(audit.Satisfies(DefinitionSet.Shipped.Named(property)));
}
