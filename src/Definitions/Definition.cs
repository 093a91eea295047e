namespace Constrained.Definitions;

/// <summary>What a definition is about.</summary>
public enum DefinitionKind
{
    /// <summary>True or false of a matching.</summary>
    Property,

    /// <summary>A number that rates a matching; lower is better.</summary>
    Measure,

    /// <summary>True or false of a mechanism in a market.</summary>
    Axiom,

    /// <summary>True or false of a market.</summary>
    Statement,
}

/// <summary>A checked definition, with its further arguments given. It is immutable, and compiled when first evaluated.</summary>
public sealed class Definition
{
    private readonly Lazy<Footprint> footprint;
    private readonly Lazy<Func<World, Assignment?, long>> evaluate;
    private readonly Lazy<Func<World, Assignment?, Trail, bool>> trace;

    internal Definition(Entry entry, string name, Variable? subject, Expr body)
    {
        Name = name;
        Kind = entry.Kind!.Value;
        Description = entry.Description;
        IsShipped = entry.IsShipped;
        Subject = subject;
        Body = body;
        footprint = new(() => new Footprint(body));
        evaluate = new(() => Compiler.Evaluator(subject, body));
        trace = new(() => Compiler.Tracer(subject, body));
    }

    /// <summary>As on the command line: "envy-free-up-to:1".</summary>
    public string Name { get; }

    /// <summary>What it is about.</summary>
    public DefinitionKind Kind { get; }

    /// <summary>Its docstring on one line, or nothing.</summary>
    public string Description { get; }

    internal bool IsShipped { get; }

    /// <summary>The matching m or the mechanism f. It is the only free variable of <see cref="Body"/>.</summary>
    internal Variable? Subject { get; }

    internal Expr Body { get; }

    internal Footprint Footprint => footprint.Value;

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    /// <summary>Only a property takes a matching. An axiom speaks of the world's mechanism under test.</summary>
    internal bool Holds(World world, Assignment? matching = null) => evaluate.Value(world, matching) != 0;

    /// <summary>A property counts as 0 or 1.</summary>
    internal long ValueOf(World world, Assignment matching) => evaluate.Value(world, matching);

    /// <summary>None if it holds. Otherwise one for each failing instance of its outer all or not any, up to the number given.</summary>
    internal IReadOnlyList<Witness> Witnesses(World world, Assignment? matching, int most)
    {
        if (Holds(world, matching))
            return [];
        var trail = new Trail(most);
        try
        {
            trace.Value(world, matching, trail);
        }
        catch (Markets.InputException) when (trail.Found.Count > 0)
        {
            // Python stops at the first failing instance, so an error in a later one is not the definition's.
        }
        if (trail.Found.Count == 0)
            trail.Emit(0);
        return trail.Found;
    }
}
