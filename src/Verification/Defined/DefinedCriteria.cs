using System.Runtime.CompilerServices;
using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Definitions as criteria. A definition always gives the same object, since criteria are compared by identity.</summary>
internal static class DefinedCriteria
{
    private static readonly ConditionalWeakTable<Definition, Criterion> Known = [];

    public static Criterion Criterion(this Definition definition) => Known.GetValue(definition, Wrap);

    /// <exception cref="InputException">One of them is a measure.</exception>
    public static Demands ToDemands(this IEnumerable<Definition> definitions) =>
        new(definitions.Select(definition => definition.Criterion().AsProperty()));

    /// <summary>What it reads itself, and through the built-in properties and measures that it calls.</summary>
    public static Reads ReadsOf(Definition definition)
    {
        var footprint = definition.Footprint;
        var called = new Demands(footprint.BuiltIns).Reads;
        return footprint.Measures.Aggregate(footprint.Reads | called, (reads, measure) =>
            reads | measure.Criterion().Reads
        );
    }

    private static Criterion Wrap(Definition definition) =>
        definition.Kind switch
        {
            DefinitionKind.Property => new DefinedProperty(definition),
            DefinitionKind.Measure => new DefinedMeasure(definition),
            DefinitionKind.Axiom => new DefinedAxiom(definition),
            _ => new MarketStatement(definition),
        };
}
