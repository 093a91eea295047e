using Constrained.Markets;
using Constrained.Verification;
using Sum = System.Collections.Generic.IReadOnlyList<(int Literal, long Weight)>;

namespace Constrained.Solver;

/// <summary>
/// A formula with integer variables and arithmetic beside it, which only CP-SAT can solve. In a sum, an integer
/// variable stands where a positive literal does, and <see cref="Formula.True"/> carries the constant.
/// </summary>
internal sealed class LinearModel(Formula formula)
{
    // CP-SAT reports bounds as doubles, which are exact up to here.
    private const long LargestValue = 1L << 53;

    private readonly Dictionary<int, (long Least, long Most)> integers = [];
    private long terms;

    public Formula Formula => formula;

    public IReadOnlyDictionary<int, (long Least, long Most)> Integers => integers;

    public List<(long Least, Sum Sum, long Most, int When)> Rows { get; } = [];

    public List<(int Result, IReadOnlyList<Sum> Sums)> Maximums { get; } = [];

    public List<(int Result, Sum Left, Sum Right)> Products { get; } = [];

    /// <summary>The literals and terms of all constraints together.</summary>
    public long Size => formula.Size + terms;

    public int NewInteger(long least, long most)
    {
        var variable = formula.NewVariable();
        integers[variable] = Checked(least, most);
        return variable;
    }

    /// <summary>Bounds a sum, if the condition holds. The extremes of <see cref="long"/> mean no bound.</summary>
    public void Between(long least, Sum sum, long most, int when = Formula.True)
    {
        var range = RangeOf(sum);
        if (when == Formula.False || (least <= range.Least && range.Most <= most))
            return;
        least = Math.Max(least, range.Least);
        most = Math.Min(most, range.Most);
        if (least > most)
        {
            formula.Clause(-when);
            return;
        }
        Rows.Add((least, sum, most, when));
        terms += sum.Count;
    }

    /// <summary>A new variable that equals the largest of one or more sums.</summary>
    public int Max(IReadOnlyList<Sum> sums)
    {
        var ranges = sums.Select(RangeOf).ToList();
        var result = NewInteger(ranges.Max(range => range.Least), ranges.Max(range => range.Most));
        Maximums.Add((result, sums));
        terms += sums.Sum(sum => (long)sum.Count);
        return result;
    }

    /// <summary>A new variable that equals the product.</summary>
    public int Product(Sum left, Sum right)
    {
        var (leftLeast, leftMost) = RangeOf(left);
        var (rightLeast, rightMost) = RangeOf(right);
        Int128[] corners =
        [
            (Int128)leftLeast * rightLeast,
            (Int128)leftLeast * rightMost,
            (Int128)leftMost * rightLeast,
            (Int128)leftMost * rightMost,
        ];
        var (least, most) = Checked(corners.Min(), corners.Max());
        var result = NewInteger(least, most);
        Products.Add((result, OneVariable(left), OneVariable(right)));
        return result;
    }

    /// <summary>Bounds that hold whatever the variables are.</summary>
    /// <exception cref="InputException">They are too large for the solver.</exception>
    public (long Least, long Most) RangeOf(Sum sum)
    {
        Int128 least = 0;
        Int128 most = 0;
        foreach (var (literal, weight) in sum)
        {
            var (low, high) = RangeOf(literal);
            least += (Int128)weight * (weight >= 0 ? low : high);
            most += (Int128)weight * (weight >= 0 ? high : low);
            Checked(least, most);
        }
        return ((long)least, (long)most);
    }

    private (long Least, long Most) RangeOf(int literal) =>
        literal switch
        {
            Formula.True => (1, 1),
            Formula.False => (0, 0),
            _ => integers.GetValueOrDefault(literal, (0, 1)),
        };

    private static (long Least, long Most) Checked(Int128 least, Int128 most) =>
        least >= -LargestValue && most <= LargestValue
            ? ((long)least, (long)most)
            : throw new InputException(
                $"a number in a definition could pass {Words.Number(LargestValue)}, which is the solver's limit."
            );

    // CP-SAT multiplies single variables only.
    private Sum OneVariable(Sum sum)
    {
        var (least, most) = RangeOf(sum);
        var variable = NewInteger(least, most);
        Between(0, [.. sum, (variable, -1)], 0);
        return [(variable, 1)];
    }
}
