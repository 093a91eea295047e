using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Specialises defs by their arguments' types, once for each list of types. Their names are already checked.</summary>
internal sealed class TypeChecker(Namespace names)
{
    private readonly Dictionary<(Def Def, DataType Parameters, Position? Site), Function> functions = [];
    private readonly HashSet<Def> accepted = [];
    private int expressions;

    public Namespace Names { get; } = names;

    /// <summary>Whether the def has passed with some list of types.</summary>
    public bool HasAccepted(Def def) => accepted.Contains(def);

    /// <param name="def">What to specialise.</param>
    /// <param name="parameters">The type of each parameter.</param>
    /// <param name="site">For a shipped def, the place in a user's file that calls it, where its errors are reported.</param>
    public Function Specialise(Def def, DataType[] parameters, Position? site = null)
    {
        var key = (def, DataType.TupleOf(parameters), site);
        if (!functions.TryGetValue(key, out var function))
        {
            function = new BodyChecker(this, def, site).Check(parameters);
            functions.Add(key, function);
            accepted.Add(def);
        }
        return function;
    }

    /// <summary>Counts a checked expression against the limits.</summary>
    public Expr Admit(Expr expr)
    {
        if (++expressions > LanguageLimits.Expressions)
        {
            throw expr.Position.Error(
                $"the definitions come to more than {Words.Number(LanguageLimits.Expressions)} expressions, which is the limit."
            );
        }
        if (expr.Type.Size > LanguageLimits.TypeSize)
        {
            throw expr.Position.Error(
                $"lists and tuples nest to more than {LanguageLimits.TypeSize} parts here, which is the limit."
            );
        }

        // A generator that is kept would see its loop's variables change, as no list does.
        if (expr.Type.Parts.Any(part => part.IsGenerator))
            throw expr.Position.Error("a generator cannot be an item. Write [x for x in ...].");
        return expr;
    }
}
