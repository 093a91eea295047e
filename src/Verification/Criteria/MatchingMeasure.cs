using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A number that rates a matching; lower is better.</summary>
internal abstract class MatchingMeasure : Criterion
{
    public override string KindInWords => "a measure";

    /// <summary>Its public shorthand, if it has one.</summary>
    public virtual Measure? BuiltIn => null;

    /// <summary>What a table's column calls it.</summary>
    public virtual string Heading => Name;

    /// <summary>The property that holds exactly when the measure is 0, if there is one.</summary>
    public virtual Properties? ZeroMeans => null;

    public static implicit operator MatchingMeasure(Measure measure) => measure.Criterion();

    /// <summary>No matching of the market has a lower value. <see cref="long.MinValue"/> if no floor is known.</summary>
    public virtual long Floor(Market market) => 0;

    /// <summary>Computes the value. Callers ask <see cref="Audit"/>, which remembers it.</summary>
    public abstract long Evaluate(Audit audit, CancellationToken cancellation);
}
