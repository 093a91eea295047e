using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Experiments;

/// <summary>An exact optimum that mechanisms are compared with.</summary>
/// <param name="Name">As in JSON and in experiment files.</param>
/// <param name="Label">Its row in a table, under a heading that says what is minimised.</param>
/// <param name="Question">What the solver is asked.</param>
internal sealed record Optimum(string Name, string Label, Question Question)
{
    public static IReadOnlyList<Optimum> All { get; } =
    [
        new("best-fair", "fair", new(Properties.Fair, Measure.RankSum)),
        new("best-no-claims", "strongly nonwasteful", new(Properties.StronglyNonwasteful, Measure.RankSum)),
        new("best-both", "both", new(Vocabulary.DefaultRequired, Measure.RankSum)),
        new("fewest-claiming", "fair, fewest claims", new(Properties.Fair, Measure.ClaimingStudents)),
        new("fewest-envious", "no claims, least envy", new(Properties.StronglyNonwasteful, Measure.EnviousStudents)),
    ];

    /// <summary>Whether a user stated it.</summary>
    public bool IsOwn { get; private init; }

    public bool IsCompromise => !IsOwn && Question.Minimize?.BuiltIn != Measure.RankSum;

    /// <summary>Without a measure, the rank sum is minimised.</summary>
    /// <exception cref="InputException">A property is not one of a matching.</exception>
    public static Optimum Own(string name, Demands require, IReadOnlyList<MatchingMeasure> minimize)
    {
        var properties = new Demands(require.All.Select(Question.OfMatchings));
        return new(name, name, new(properties, minimize.Count > 0 ? minimize : [Measure.RankSum])) { IsOwn = true };
    }

    public static Optimum Named(string name)
    {
        var names = All.Select(optimum => optimum.Name);
        return All.FirstOrDefault(optimum => optimum.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"unknown optimum {Words.Quote(name)}.{Spelling.Hint(name, names)} The choices are {Words.List(names)}."
            );
    }
}
