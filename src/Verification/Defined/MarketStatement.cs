using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A statement about a market, which a claim can assert or assume.</summary>
internal sealed class MarketStatement(Definition definition) : Property
{
    public override Definition Definition => definition;

    public override string Name => definition.Name;

    public override string Description => definition.Description;

    public override Reads Reads => DefinedCriteria.ReadsOf(definition);

    public override string KindInWords => "a statement about a market";

    public bool HoldsIn(Market market, CancellationToken cancellation) =>
        definition.Holds(new CheckedWorld(market) { Cancellation = cancellation });
}
