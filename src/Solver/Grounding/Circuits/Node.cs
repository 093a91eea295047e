using System.Numerics;

namespace Constrained.Solver.Grounding;

/// <summary>An unknown that takes exactly one of so many options: a student's school, or a profile's matching.</summary>
internal sealed class Choice(int count)
{
    public int Count { get; } = count;

    /// <summary>If it stands for a number: option k means that this is k.</summary>
    public Linear? Number { get; init; }

    /// <summary>The set of all its options, one bit each.</summary>
    public BigInteger All { get; } = (BigInteger.One << count) - 1;
}

/// <summary>A variable of a <see cref="Circuit"/>. Each is a total function of the choices.</summary>
internal abstract record Node;

internal sealed record Conjunction(int[] Inputs) : Node;

/// <summary>The choice falls on one of these options. The last option is never among them: that is the negation.</summary>
internal sealed record Within(Choice Choice, BigInteger Options) : Node;

internal sealed record Threshold(WeightedSum Sum, long Least) : Node;

/// <summary>A whole number, where every other node is a truth value.</summary>
internal abstract record IntegerNode : Node;

internal sealed record Product(Linear Left, Linear Right) : IntegerNode;

internal sealed record Maximum(Linear[] Items) : IntegerNode
{
    public bool Equals(Maximum? other) => other is not null && Items.SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Aggregate(0, HashCode.Combine);
}

/// <summary>Rounded down. The divisor is never zero.</summary>
internal sealed record Quotient(Linear Dividend, Linear Divisor) : IntegerNode;
