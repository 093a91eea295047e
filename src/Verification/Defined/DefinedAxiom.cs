using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A property of a mechanism that a definition states.</summary>
internal sealed class DefinedAxiom(Definition definition) : MechanismProperty
{
    public override Definition Definition => definition;

    public override string Name => definition.Name;

    public override string Description => definition.Description;

    public override Reads Reads => DefinedCriteria.ReadsOf(definition);
}
