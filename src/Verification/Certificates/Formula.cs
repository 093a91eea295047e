using System.Runtime.InteropServices;

namespace Constrained.Verification;

/// <summary>Takes one constraint of a <see cref="Formula"/>. The span lasts only for the call.</summary>
internal delegate void ConstraintSink(int least, ReadOnlySpan<int> literals, int when);

/// <summary>
/// Constraints of one form over Boolean variables: "if this condition holds, at least k of these literals do".
/// A clause is the case k = 1. Variables count from 1, and -v is the negation of v, as in DIMACS.
/// </summary>
/// <param name="stop">Adding a constraint throws once it fires, so whatever builds a formula can be cancelled.</param>
internal sealed class Formula(CancellationToken stop = default)
{
    /// <summary>Variable 1 is the constant true. It appears in no constraint's literals.</summary>
    public const int True = 1;
    public const int False = -1;

    private readonly List<int> literals = [];
    private readonly List<(int End, int Least, int When)> constraints = [];

    /// <summary>If set, it gets each constraint, and the formula keeps none.</summary>
    public ConstraintSink? Sink { get; init; }

    public int Variables { get; private set; } = True;

    public int Count => constraints.Count;

    /// <summary>The literals of all constraints together.</summary>
    public int Size => literals.Count;

    public void ThrowIfStopped() => stop.ThrowIfCancellationRequested();

    public int NewVariable() => ++Variables;

    public ReadOnlySpan<int> Literals(int constraint)
    {
        var start = constraint == 0 ? 0 : constraints[constraint - 1].End;
        return CollectionsMarshal.AsSpan(literals)[start..constraints[constraint].End];
    }

    public int Least(int constraint) => constraints[constraint].Least;

    /// <summary>The condition, which is <see cref="True"/> for every clause.</summary>
    public int When(int constraint) => constraints[constraint].When;

    public void Clause(params ReadOnlySpan<int> any) => AtLeast(1, any);

    /// <summary>A constraint that always holds is dropped. The literals and the condition must be of distinct variables.</summary>
    public void AtLeast(long least, ReadOnlySpan<int> of, int when = True)
    {
        ThrowIfStopped();
        least -= of.Count(True);
        if (least <= 0 || when == False)
            return;
        var start = literals.Count;
        foreach (var literal in of)
        {
            if (literal is not (True or False))
                literals.Add(literal);
        }
        // One that can never be met says only that its condition fails.
        if (least > literals.Count - start)
        {
            literals.RemoveRange(start, literals.Count - start);
            least = 1;
        }
        if (least == 1 && when != True)
        {
            literals.Add(-when);
            when = True;
        }
        if (Sink is null)
        {
            constraints.Add((literals.Count, (int)least, when));
            return;
        }
        Sink((int)least, CollectionsMarshal.AsSpan(literals), when);
        literals.Clear();
    }

    public void AtMost(long most, ReadOnlySpan<int> of, int when = True)
    {
        var negated = of.ToArray();
        foreach (ref var literal in negated.AsSpan())
            literal = -literal;
        AtLeast(of.Length - most, negated, when);
    }
}
