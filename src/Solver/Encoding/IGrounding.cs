using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Adds to one <see cref="MatchingEncoding"/> what has no encoding of its own: definitions and Pareto efficiency.</summary>
internal interface IGrounding
{
    /// <summary>Whether the model still admits matchings that fail a required property, so that <see cref="Refine"/> is needed.</summary>
    bool IsRelaxed { get; }

    void Require(Criterion property);

    /// <summary>The exact value of a defined measure.</summary>
    IReadOnlyList<(int Literal, long Weight)> Measure(MatchingMeasure measure);

    /// <summary>
    /// Adds constraints that are true of every matching sought and exclude this solution, and returns true. False if
    /// the candidate meets every instance whose <c>Enforced</c> literal is true in <paramref name="values"/>.
    /// </summary>
    bool Refine(Matching candidate, bool[] values);
}
