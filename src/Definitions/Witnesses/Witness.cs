using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>
/// A variable and its value: a bool, a long, an index or -1 for None, an <see cref="Assignment"/>, a <see cref="Report"/>,
/// a mechanism or null for the one under test, or an array for a list or tuple.
/// </summary>
internal sealed record Binding(string Name, DataType Type, object? Value);

/// <summary>Why a definition is false.</summary>
/// <param name="Bindings">The variables of its failing all or not any, outermost first. Their names are distinct.</param>
/// <param name="BuiltIn">A built-in property whose being false was part of it.</param>
/// <param name="BuiltInOf">The matching of which that is false.</param>
internal sealed record Witness(
    IReadOnlyList<Binding> Bindings,
    Properties? BuiltIn = null,
    Assignment? BuiltInOf = null
);
