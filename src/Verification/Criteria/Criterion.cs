using Constrained.Definitions;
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

    /// <summary>What kind of thing it is, for an error: "a measure".</summary>
    public abstract string KindInWords { get; }

    /// <summary>The definition that states it, or null if it is built in.</summary>
    public virtual Definition? Definition => null;

    /// <exception cref="InputException">It is a measure.</exception>
    public Property AsProperty() =>
        this as Property
        ?? throw new InputException($"{Name} is {KindInWords}, which can be minimised or shown but not required.");

    /// <exception cref="InputException">It is not a measure.</exception>
    public MatchingMeasure AsMeasure() =>
        this as MatchingMeasure
        ?? throw new InputException(
            $"{Name} is {KindInWords}, not a measure, so it can be required but not minimised."
        );

    public sealed override string ToString() => Name;
}

/// <summary>A criterion that holds or fails.</summary>
internal abstract class Property : Criterion
{
    /// <summary>Its public shorthand. Feasibility has the empty set, and so has a property without a shorthand.</summary>
    public virtual Properties Flag => Properties.Feasible;
}
