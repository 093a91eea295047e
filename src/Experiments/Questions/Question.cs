using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>A question for the solver: a matching with these properties, and with the least of some measures if any are given.</summary>
internal sealed record Question
{
    public Question(Demands require, params IReadOnlyList<MatchingMeasure> minimize)
    {
        Require = require;
        Measures = minimize.Count == 0 ? [] : [.. minimize.Append(Measure.RankSum).Distinct()];
    }

    public static Question Existence { get; } = new(Vocabulary.DefaultRequired);

    public Demands Require { get; init; }

    /// <summary>In order. The rank sum settles ties in any others.</summary>
    public IReadOnlyList<MatchingMeasure> Measures { get; }

    /// <summary>The first of the measures.</summary>
    public MatchingMeasure? Minimize => Measures.Count == 0 ? null : Measures[0];

    /// <exception cref="InputException">The property is not one of a matching.</exception>
    public static MatchingProperty OfMatchings(Property property) =>
        property as MatchingProperty
        ?? throw new InputException(
            $"{property.Name} is {property.KindInWords}, so no matching can be required to have it."
        );

    public bool Equals(Question? other) => Require == other?.Require && Measures.SequenceEqual(other.Measures);

    public override int GetHashCode() => HashCode.Combine(Require, Minimize);

    public override string ToString()
    {
        var named = Measures.Count > 1 && Measures[^1].BuiltIn == Measure.RankSum ? Measures.SkipLast(1) : Measures;
        return Require.InWords() + (Measures.Count == 0 ? "" : $", with {string.Join(", then ", named.Select(Least))}");
    }

    private static string Least(MatchingMeasure measure)
    {
        // A measure that is 0 exactly when a property holds counts the students who have a complaint.
        var superlative = measure.ZeroMeans is null ? "least" : "fewest";
        return $"the {superlative} {(measure.BuiltIn is null ? measure.Name : measure.Name.Replace('-', ' '))}";
    }
}
