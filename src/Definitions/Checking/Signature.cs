using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>What a def that commands can name is about, and the types of all its parameters.</summary>
internal sealed record Signature(DefinitionKind Kind, DataType[] Parameters)
{
    /// <summary>The def's signature, or null for a helper. Its names are already checked.</summary>
    /// <remarks>
    /// Parameters after m or f are assumed to be numbers. One that fails as a number is tried as a mechanism, and if it
    /// fails as that too the def is a helper. An error that involves no assumed type is an error under any types.
    /// </remarks>
    /// <exception cref="InputException">It has a type error.</exception>
    public static Signature? Of(Def def, TypeChecker checker)
    {
        DataType[] types = [.. def.Parameters.Select((_, index) => DataType.Number with { AssumedFor = index })];
        var subject = def.Parameters.FirstOrDefault()?.Text;
        if (subject is "m" or "f")
            types[0] = subject == "m" ? DataType.Matching : DataType.Mechanism;
        while (true)
        {
            try
            {
                var result = checker.Specialise(def, [.. types]).Body.Type;
                var kind = KindOf(subject, result.Kind);
                return kind is null
                    ? null
                    : new Signature(kind.Value, [.. types.Select(type => type with { AssumedFor = null })]);
            }
            catch (WrongAssumptionException wrong)
            {
                if (types[wrong.Parameter].Kind == TypeKind.Mechanism)
                    return null;
                types[wrong.Parameter] = DataType.Mechanism with { AssumedFor = wrong.Parameter };
            }
        }
    }

    private static DefinitionKind? KindOf(string? subject, TypeKind result) =>
        (subject, result) switch
        {
            ("m", TypeKind.Truth) => DefinitionKind.Property,
            ("m", TypeKind.Number) => DefinitionKind.Measure,
            ("f", TypeKind.Truth) => DefinitionKind.Axiom,
            (null, TypeKind.Truth) => DefinitionKind.Statement,
            _ => null,
        };
}
