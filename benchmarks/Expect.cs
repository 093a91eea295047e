namespace Constrained.Benchmarks;

internal static class Expect
{
    /// <summary>A wrong or unfinished answer must not be reported as a time.</summary>
    public static void That(bool holds)
    {
        if (!holds)
            throw new InvalidOperationException("The benchmark did not reach the expected answer.");
    }
}
