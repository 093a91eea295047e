namespace Constrained.Solver.Grounding;

/// <summary>Division of numbers within <see cref="Budget.LargestNumber"/>, where C# would round toward zero.</summary>
internal static class Rounding
{
    public static long Down(long dividend, long divisor)
    {
        var (quotient, remainder) = Math.DivRem(dividend, divisor);
        return remainder != 0 && (remainder < 0) != (divisor < 0) ? quotient - 1 : quotient;
    }

    public static long Up(long dividend, long divisor) => -Down(-dividend, divisor);
}
