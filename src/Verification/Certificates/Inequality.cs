using System.Runtime.InteropServices;

namespace Constrained.Verification;

/// <summary>The weights of the literals that hold add up to at least so much. Weights are positive, and variables distinct.</summary>
internal sealed class Inequality
{
    private Inequality(int[] literals, long[] weights, long least)
    {
        Literals = literals;
        Weights = weights;
        Least = least;
        Slack = checked(weights.Sum() - least);
    }

    public int[] Literals { get; }

    public long[] Weights { get; }

    public long Least { get; }

    /// <summary>The most weight that may be false.</summary>
    public long Slack { get; }

    /// <summary>Takes any weights, constants and repeats. A negated literal counts as 1 less its variable.</summary>
    /// <exception cref="OverflowException">A number does not fit in 64 bits.</exception>
    public static Inequality AtLeast(long least, IEnumerable<(int Literal, long Weight)> terms)
    {
        checked
        {
            var ofVariable = new Dictionary<int, long>();
            foreach (var (literal, weight) in terms)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(ofVariable, Math.Abs(literal), out _) +=
                    Math.Sign(literal) * weight;
                least -= literal < 0 ? weight : 0;
            }
            if (ofVariable.Remove(Formula.True, out var constant))
                least -= constant;
            var kept = ofVariable.Where(each => each.Value != 0).ToArray();
            least -= kept.Sum(each => Math.Min(each.Value, 0));
            return new Inequality(
                Array.ConvertAll(kept, each => Math.Sign(each.Value) * each.Key),
                Array.ConvertAll(kept, each => Math.Abs(each.Value)),
                least
            );
        }
    }

    public static Inequality AtMost(long most, IEnumerable<(int Literal, long Weight)> terms) =>
        AtLeast(checked(-most), terms.Select(term => (term.Literal, checked(-term.Weight))));

    /// <summary>Adds them up, each times its positive multiplier. Whatever meets them all meets the sum.</summary>
    /// <exception cref="OverflowException">A number does not fit in 64 bits.</exception>
    public static Inequality Sum(IReadOnlyList<(long Multiplier, Inequality Row)> parts) =>
        AtLeast(
            parts.Sum(part => checked(part.Multiplier * part.Row.Least)),
            parts.SelectMany(part =>
                part.Row.Literals.Zip(part.Row.Weights, (literal, weight) =>
                    (literal, checked(part.Multiplier * weight))
                )
            )
        );
}
