using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Python's arithmetic on whole numbers, with an error where a result needs more than 64 bits.</summary>
internal static class Arithmetic
{
    public static long Add(long a, long b, Position position)
    {
        var sum = unchecked(a + b);
        return ((a ^ sum) & (b ^ sum)) < 0 ? throw Overflow(position) : sum;
    }

    public static long Subtract(long a, long b, Position position)
    {
        var difference = unchecked(a - b);
        return ((a ^ b) & (a ^ difference)) < 0 ? throw Overflow(position) : difference;
    }

    public static long Multiply(long a, long b, Position position)
    {
        var high = Math.BigMul(a, b, out long low);
        return high != low >> 63 ? throw Overflow(position) : low;
    }

    /// <summary>Rounds down, where C# rounds toward zero.</summary>
    public static long Divide(long a, long b, Position position)
    {
        if (b == 0)
            throw position.Error("division by zero.");
        if (b == -1)
            return Subtract(0, a, position);
        var (quotient, remainder) = Math.DivRem(a, b);
        return remainder != 0 && (remainder < 0) != (b < 0) ? quotient - 1 : quotient;
    }

    public static long Abs(long a, Position position) => a < 0 ? Subtract(0, a, position) : a;

    public static InputException Overflow(Position position) =>
        position.Error(
            $"overflow: a number must lie between {Words.Number(long.MinValue)} and {Words.Number(long.MaxValue)}."
        );

    /// <summary>The error for the least or greatest of no items.</summary>
    public static InputException OfNothing(Fold fold, Position position) =>
        position.Error(
            $"{Vocabulary.Name(fold)} of nothing. Give it a first item, as in {Vocabulary.Name(fold)}([0] + [...])."
        );
}
