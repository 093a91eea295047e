using Constrained.Definitions;

namespace Constrained.Solver.Grounding;

/// <summary>The values of the variables of a definition's outer "all", the innermost first. They compare by identity.</summary>
internal sealed class Label(Variable? variable, Value? value, Label? outer)
{
    /// <summary>For what a definition demands outside any "all".</summary>
    public static readonly Label Whole = new(null, null, null);

    public IEnumerable<(Variable Variable, Value Value)> Bindings =>
        outer is null ? [] : outer.Bindings.Append((variable!, value!));
}

/// <summary>One of the conditions of which a definition is the conjunction.</summary>
/// <param name="Holds">Its literal.</param>
/// <param name="Label">Several may share one.</param>
/// <param name="Reports">The markets at which it asks for the outcome of the mechanism under test.</param>
internal readonly record struct Instance(int Holds, Label Label, Report[] Reports);

/// <summary>A property or an axiom, taken apart.</summary>
/// <param name="Instances">Those that can fail.</param>
/// <param name="Fault">The literal for "evaluating it ends in an error".</param>
/// <param name="IsPartial">Whether instances about other matchings were left out.</param>
internal sealed record Demanded(List<Instance> Instances, int Fault, bool IsPartial);
