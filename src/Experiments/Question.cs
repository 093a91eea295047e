using Constrained.Markets;

namespace Constrained.Experiments;

/// <summary>A question for the solver: a matching with these properties, and with the least of a measure if one is given.</summary>
internal sealed record Question(Properties Require, Measure? Minimize = null)
{
    public static Question Existence { get; } = new(Vocabulary.DefaultRequired);

    /// <summary>In order. The rank sum settles ties in any other measure.</summary>
    public Measure[] Measures => Minimize is { } first ? [.. new[] { first, Measure.RankSum }.Distinct()] : [];

    public override string ToString() =>
        Require.InWords()
        + Minimize switch
        {
            null => "",
            Measure.RankSum => ", with the least rank sum",
            { } measure => $", with the fewest {Vocabulary.Name(measure).Replace('-', ' ')}",
        };
}
