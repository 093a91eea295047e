namespace Constrained.Verification;

/// <summary>Small enumerations, and copies of arrays with one change.</summary>
internal static class Combinatorics
{
    public static T[] With<T>(this T[] items, int index, T item)
    {
        T[] copy = [.. items];
        copy[index] = item;
        return copy;
    }

    public static T[] WithoutAt<T>(this T[] items, int index) => [.. items[..index], .. items[(index + 1)..]];

    /// <summary>From the least to the most, both included.</summary>
    public static IEnumerable<int> Between(int least, int most) =>
        Enumerable.Range(least, Math.Max(most - least + 1, 0));

    /// <summary>In lexicographic order. <paramref name="next"/> gives the values that may follow a prefix.</summary>
    public static IEnumerable<int[]> Tuples(int length, Func<int[], IEnumerable<int>> next) =>
        length == 0
            ? [Array.Empty<int>()]
            : Tuples(length - 1, next).SelectMany(prefix => next(prefix).Select(value => (int[])[.. prefix, value]));

    /// <summary>The tuples of numbers from 0 whose sum is at most <paramref name="total"/>.</summary>
    public static IEnumerable<int[]> SummingWithin(int length, int total) =>
        Tuples(length, prefix => Between(0, total - prefix.Sum()));

    /// <summary>The ways to divide 0, 1, ... into nonempty parts.</summary>
    public static IEnumerable<int[][]> Partitions(int items)
    {
        if (items == 0)
        {
            yield return [];
            yield break;
        }

        var last = items - 1;
        foreach (var parts in Partitions(last))
        {
            for (var part = 0; part < parts.Length; part++)
                yield return parts.With(part, [.. parts[part], last]);
            yield return [.. parts, [last]];
        }
    }

    public static long Factorial(int count) => count <= 1 ? 1 : count * Factorial(count - 1);
}
