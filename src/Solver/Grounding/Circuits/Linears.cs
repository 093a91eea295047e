using System.Numerics;
using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

/// <summary>Arithmetic on <see cref="Linear"/> numbers. What is not linear becomes a new node of the circuit.</summary>
internal sealed class Linears(Circuit circuit)
{
    // A sum of more truth values than this is multiplied as a whole, not term by term.
    private const int MostTermsSpread = 4;

    private readonly Budget budget = circuit.Budget;
    private readonly Dictionary<int, WeightedSum> singles = [];
    private readonly HashSet<WeightedSum> sums = new(WeightedSum.ByTerms);

    /// <summary>A literal as 0 or 1.</summary>
    public Linear Of(int literal) =>
        literal switch
        {
            True => Linear.One,
            False => Linear.Zero,
            > 0 => new Linear(Single(literal, 0, 1), 1, 0),
            _ => new Linear(Single(-literal, 0, 1), -1, 1),
        };

    /// <summary>The number alone that a node stands for.</summary>
    public WeightedSum SumOf(int node) => singles[node];

    public bool IsLiteral(Linear number) =>
        number.Low >= 0 && number.High <= 1 && (number.Sum is null || circuit.IsBit(number.Sum));

    public Linear Scaled(Linear number, Int128 factor)
    {
        if (factor == 0)
            return Linear.Zero;
        budget.Fit(budget.Fit(factor) * number.Magnitude);
        return new Linear(number.Sum, number.Scale * (long)factor, number.Constant * (long)factor);
    }

    public Linear Difference(Linear left, Linear right) => Total(left, Scaled(right, -1));

    public Linear Total(params ReadOnlySpan<Linear> parts)
    {
        Int128 magnitude = 0;
        foreach (var part in parts)
            magnitude += part.Magnitude;
        budget.Fit(magnitude);

        long constant = 0;
        long low = 0;
        long high = 0;
        List<Linear> unknown = [];
        foreach (var part in parts)
        {
            constant += part.Constant;
            low += part.Low;
            high += part.High;
            if (part.Sum is not null)
                unknown.Add(part);
        }
        return unknown switch
        {
            [] => Linear.Of(constant),
            [var only] => only with { Constant = constant },
            _ => Combined(unknown, constant).Narrowed(low, high),
        };
    }

    /// <summary>The number if the literal holds, else 0.</summary>
    public Linear When(int literal, Linear number)
    {
        if (literal is True or False)
            return literal == True ? number : Linear.Zero;
        var bit = Of(literal);
        List<Linear> parts = [Scaled(bit, number.Constant)];
        if (number.Sum is { } sum)
        {
            if (sum.Nodes.Length <= MostTermsSpread && sum.Nodes.All(node => circuit[node] is not IntegerNode))
            {
                foreach (var (node, weight) in sum.Nodes.Zip(sum.Weights))
                    parts.Add(Scaled(Of(circuit.And(literal, node)), number.Scale * weight));
            }
            else
            {
                parts.Add(Scaled(ProductNode(bit, new Linear(sum, 1, 0)), number.Scale));
            }
        }
        return Total([.. parts]).Narrowed(Math.Min(0, number.Low), Math.Max(0, number.High));
    }

    public Linear Select(int literal, Linear then, Linear otherwise) =>
        Total(otherwise, When(literal, Difference(then, otherwise)))
            .Narrowed(Math.Min(then.Low, otherwise.Low), Math.Max(then.High, otherwise.High));

    public Linear Product(Linear left, Linear right)
    {
        if (left.Sum is null)
            return Scaled(right, left.Constant);
        if (right.Sum is null)
            return Scaled(left, right.Constant);
        if (circuit.IsBit(left.Sum))
            return Total(Scaled(right, left.Constant), Scaled(When(left.Sum.Nodes[0], right), left.Scale));
        return circuit.IsBit(right.Sum) ? Product(right, left) : ProductNode(left, right);
    }

    /// <summary>Rounded down. The divisor is never zero.</summary>
    public Linear Quotient(Linear dividend, Linear divisor)
    {
        budget.Fit(dividend.Magnitude);
        budget.Fit(divisor.Magnitude);
        var furthest = Math.Max(-dividend.Low, dividend.High);
        if (divisor.Sum is not null)
        {
            budget.Fit(furthest * divisor.Magnitude);
            return Integer(new Quotient(dividend, divisor), -furthest, furthest);
        }
        long[] ends = [Rounding.Down(dividend.Low, divisor.Constant), Rounding.Down(dividend.High, divisor.Constant)];
        return Integer(new Quotient(dividend, divisor), ends.Min(), ends.Max());
    }

    public Linear Maximum(IReadOnlyList<Linear> items)
    {
        // An item that never passes the least value of another is not needed.
        var surest = items.MaxBy(item => item.Low)!;
        Linear[] rivals = [.. items.Where(item => item.High > surest.Low).Prepend(surest).Distinct()];
        if (rivals.Length == 1)
            return surest;
        foreach (var rival in rivals)
            budget.Fit(rival.Magnitude);
        return Integer(new Maximum(rivals), surest.Low, rivals.Max(item => item.High));
    }

    private Linear ProductNode(Linear left, Linear right)
    {
        budget.Fit(left.Magnitude * right.Magnitude);
        long[] corners = [left.Low * right.Low, left.Low * right.High, left.High * right.Low, left.High * right.High];
        return Integer(new Product(left, right), corners.Min(), corners.Max());
    }

    private Linear Integer(IntegerNode node, long low, long high) =>
        low == high ? Linear.Of(low) : new Linear(Single(circuit.Add(node), low, high), 1, 0);

    private WeightedSum Single(int node, long low, long high)
    {
        if (!singles.TryGetValue(node, out var sum))
            sum = singles[node] = new WeightedSum([node], [1], low, high);
        return sum;
    }

    private Linear Combined(List<Linear> parts, long constant)
    {
        var weightOf = new Dictionary<int, long>();
        foreach (var (sum, scale, _) in parts)
        {
            budget.Step(sum!.Nodes.Length);
            for (var term = 0; term < sum.Nodes.Length; term++)
                weightOf[sum.Nodes[term]] = weightOf.GetValueOrDefault(sum.Nodes[term]) + (scale * sum.Weights[term]);
        }
        int[] nodes = [.. weightOf.Keys.Where(node => weightOf[node] != 0).Order()];
        if (nodes.Length == 0)
            return Linear.Of(constant);
        if (nodes is [var only])
            return new Linear(singles[only], weightOf[only], constant);
        var factor = nodes.Aggregate(0L, (common, node) =>
            common == 1 ? 1 : (long)BigInteger.GreatestCommonDivisor(common, weightOf[node])
        );
        factor *= Math.Sign(weightOf[nodes[0]]);
        return new Linear(Shared(nodes, Array.ConvertAll(nodes, node => weightOf[node] / factor)), factor, constant);
    }

    private WeightedSum Shared(int[] nodes, long[] weights)
    {
        var terms = nodes.Zip(weights, (node, weight) => new Linear(singles[node], weight, 0)).ToList();
        var sum = new WeightedSum(nodes, weights, terms.Sum(term => term.Low), terms.Sum(term => term.High))
        {
            Magnitude = terms.Sum(term => (long)term.Magnitude),
        };
        if (sums.TryGetValue(sum, out var known))
            return known;
        budget.Keep(nodes.Length);
        sums.Add(sum);
        return sum;
    }
}
