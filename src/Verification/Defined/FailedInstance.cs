using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The values of a definition's variables for which it is false.</summary>
internal sealed record FailedInstance(Property Property, Witness Witness, Market Market)
{
    /// <summary>Each variable with its value written out, outermost first.</summary>
    public IEnumerable<(string Name, string Value)> Variables =>
        Witness.Bindings.Select(binding => (binding.Name, WitnessText.Value(binding, Market)));

    /// <summary>The index that the first variable of this kind holds, or none.</summary>
    public int First(TypeKind kind) =>
        Witness.Bindings.FirstOrDefault(binding => binding.Type.Kind == kind)?.Value as int? ?? Matching.None;

    /// <summary>"no-vacant-school fails for s = Ann, c = Optics"</summary>
    public override string ToString()
    {
        var failure = WitnessText.Failure(Property.Name, Witness, Market);
        return Cause() is { } cause ? $"{failure}: {cause}" : failure;
    }

    // Where a built-in property is the false part, its own witness says why.
    private Violation? Cause()
    {
        if (Witness is not { BuiltIn: { } flag, BuiltInOf: { } matching })
            return null;
        var property = (MatchingProperty)flag.Criterion();
        if (property.NeedsFeasible)
            return null;
        var found = new List<Violation>();
        property.Check(new Placement(Market, matching.SchoolOf), found, CancellationToken.None);
        return found.Count > 0 ? found[0] : null;
    }
}
