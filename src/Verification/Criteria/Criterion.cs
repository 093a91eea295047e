using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Something that a command can require, minimise or show: a property, a measure, an axiom or a statement.</summary>
internal abstract class Criterion
{
    /// <summary>As typed on the command line, such as "strongly-nonwasteful".</summary>
    public abstract string Name { get; }

    /// <summary>As it reads in a sentence, such as "strongly nonwasteful".</summary>
    public virtual string InWords => Name;

    /// <summary>Its definition, as one sentence.</summary>
    public abstract string Description { get; }

    /// <summary>What its value can depend on. A sweep varies nothing else, so declare too much rather than too little.</summary>
    public abstract Reads Reads { get; }

    public sealed override string ToString() => Name;
}

/// <summary>A criterion that holds or fails.</summary>
internal abstract class Property : Criterion
{
    /// <summary>Its public shorthand. Feasibility has the empty set, and so has a property without a shorthand.</summary>
    public virtual Properties Flag => Properties.Feasible;
}
