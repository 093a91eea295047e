using System.Runtime.InteropServices;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Nodes with weights: in ascending order, the first weight positive, and with no common factor. A circuit keeps one
/// object for each, so "load(m, c) &lt; 5" is the same literal wherever it is written.
/// </summary>
internal sealed class WeightedSum(int[] nodes, long[] weights, long low, long high)
{
    public static readonly IEqualityComparer<WeightedSum> ByTerms = EqualityComparer<WeightedSum>.Create(
        (a, b) => a!.Nodes.AsSpan().SequenceEqual(b!.Nodes) && a.Weights.AsSpan().SequenceEqual(b.Weights),
        sum => sum.HashOfTerms()
    );

    public int[] Nodes { get; } = nodes;

    public long[] Weights { get; } = weights;

    /// <summary>No solution is outside Low..High. The bounds only ever narrow.</summary>
    public long Low { get; private set; } = low;

    public long High { get; private set; } = high;

    /// <summary>No partial sum of the terms is further from zero.</summary>
    public long Magnitude { get; init; } = Math.Max(-low, high);

    /// <summary>Its value as a choice, once something has asked for that.</summary>
    public Choice? Choice { get; set; }

    public void Narrow(long low, long high)
    {
        // Bounds that cross mean that no matching is feasible. Then any bounds are true, so the old ones stay.
        if (Math.Max(Low, low) > Math.Min(High, high))
            return;
        Low = Math.Max(Low, low);
        High = Math.Min(High, high);
    }

    private int HashOfTerms()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(Nodes.AsSpan()));
        hash.AddBytes(MemoryMarshal.AsBytes(Weights.AsSpan()));
        return hash.ToHashCode();
    }
}
