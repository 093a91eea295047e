using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>A cardinality constraint as clauses (Bailleux and Boufkhad 2003): a balanced tree of unary sums, cut off where more cannot matter.</summary>
internal static class Totalizer
{
    /// <summary>It counts the true literals or the false ones, whichever it needs fewer of.</summary>
    public static void AtLeast(Formula clauses, int least, ReadOnlySpan<int> literals, int when)
    {
        var tooManyFalse = literals.Length - least + 1;
        if (least == 1)
            clauses.AtLeast(1, literals, when);
        else if (least < tooManyFalse)
            clauses.Clause(-when, Count(clauses, literals, least, countsTrue: true)[^1]);
        else
            clauses.Clause(-when, -Count(clauses, literals, tooManyFalse, countsTrue: false)[^1]);
    }

    // Entry k of the result can hold only if more than k literals are true; or must hold if more than k are false.
    private static int[] Count(Formula clauses, ReadOnlySpan<int> literals, int most, bool countsTrue)
    {
        if (literals is [var only])
            return [countsTrue ? only : -only];
        var left = Count(clauses, literals[..(literals.Length / 2)], most, countsTrue);
        var right = Count(clauses, literals[(literals.Length / 2)..], most, countsTrue);
        var sum = new int[Math.Min(literals.Length, most)];
        foreach (ref var entry in sum.AsSpan())
            entry = clauses.NewVariable();
        for (var a = 0; a <= left.Length; a++)
        {
            for (var b = 0; b <= right.Length && a + b <= sum.Length; b++)
            {
                if (!countsTrue)
                    clauses.Clause(-Reaches(left, a), -Reaches(right, b), Reaches(sum, a + b));
                else if (a + b < sum.Length)
                    clauses.Clause(Reaches(left, a + 1), Reaches(right, b + 1), -Reaches(sum, a + b + 1));
            }
        }
        return sum;
    }

    private static int Reaches(int[] count, int value) =>
        value == 0 ? Formula.True
        : value > count.Length ? Formula.False
        : count[value - 1];
}
