using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver;

/// <summary>A number as the literals "at least 1", "at least 2" and so on.</summary>
internal sealed class UnaryCount(int[] steps)
{
    public int Largest => steps.Length;

    /// <summary>How many of the literals hold. This also forbids more than <paramref name="most"/>.</summary>
    public static UnaryCount Of(Formula formula, int[] literals, int most)
    {
        var certain = literals.AsSpan().Count(True);
        var steps = new int[Math.Min(literals.Length, most)];
        for (var step = 0; step < steps.Length; step++)
        {
            steps[step] = step < certain ? True : formula.NewVariable();
            if (step > 0)
                formula.Clause(-steps[step], steps[step - 1]);
        }
        int[] balance = [.. literals, .. steps.Select(step => -step)];
        formula.AtLeast(steps.Length, balance);
        formula.AtMost(steps.Length, balance);
        return new UnaryCount(steps);
    }

    public static UnaryCount Max(Formula formula, UnaryCount[] counts) =>
        Combine(counts, counts.Max(count => count.Largest), formula.Or);

    public static UnaryCount Min(Formula formula, UnaryCount[] counts) =>
        Combine(counts, counts.Min(count => count.Largest), formula.And);

    public int AtLeast(long value) =>
        value <= 0 ? True
        : value > steps.Length ? False
        : steps[value - 1];

    /// <summary>The literal "this number is at least f(other)", for an f that never falls.</summary>
    public int AtLeast(Formula formula, UnaryCount other, Func<long, long> f)
    {
        var values = Enumerable.Range(0, other.Largest + 1);
        return formula.Or([.. values.Select(value => formula.And(-other.AtLeast(value + 1), AtLeast(f(value))))]);
    }

    private static UnaryCount Combine(UnaryCount[] counts, int largest, Func<int[], int> gate)
    {
        var values = Enumerable.Range(1, largest);
        return new UnaryCount([.. values.Select(value => gate(Array.ConvertAll(counts, each => each.AtLeast(value))))]);
    }
}
