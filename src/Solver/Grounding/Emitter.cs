using System.Numerics;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

/// <summary>The model's literals for a <see cref="Choice"/>.</summary>
/// <param name="Is">For each option, that it is the one chosen. The model makes exactly one of them true.</param>
/// <param name="UpTo">For each option, that it or an earlier one is chosen; 0 where the model has no such literal.</param>
internal sealed record OptionLiterals(int[] Is, int[]? UpTo = null);

/// <summary>
/// Writes the parts of a circuit that are needed into a model. Each new variable is defined in both directions, so
/// the model keeps one solution for each way to choose.
/// </summary>
internal sealed class Emitter(Algebra algebra, LinearModel model, Func<Choice, OptionLiterals> literalsOf)
{
    private readonly Circuit circuit = algebra.Circuit;
    private readonly Formula formula = model.Formula;
    private readonly Dictionary<int, int> written = new() { [True] = True };
    private readonly Dictionary<WeightedSum, SortedList<long, int>> thresholds = [];

    /// <summary>Demands that a literal of the circuit holds, unless one of these literals of the model does.</summary>
    public void Assert(int literal, params int[] unless)
    {
        var pending = new Stack<int>([literal]);
        var seen = new HashSet<int>();
        while (pending.TryPop(out var next))
        {
            if (circuit[next] is not Conjunction gate || written.ContainsKey(Math.Abs(next)))
            {
                Clause([Write(next), .. unless]);
            }
            else if (next < 0)
            {
                Clause([.. circuit.Chained(gate).Select(input => -Write(input)), .. unless]);
            }
            else
            {
                foreach (var input in gate.Inputs.Where(seen.Add))
                    pending.Push(input);
            }
        }
    }

    /// <summary>The model's literal, or integer variable, for the circuit's.</summary>
    public int Write(int literal)
    {
        // A chain of gates can be as long as a list, which is too deep for recursion.
        var pending = new Stack<int>([Math.Abs(literal)]);
        while (pending.TryPeek(out var node))
        {
            var waiting = pending.Count;
            if (!written.ContainsKey(node))
            {
                foreach (
                    var input in InputsOf(circuit[node]!).Select(Math.Abs).Where(input => !written.ContainsKey(input))
                )
                {
                    pending.Push(input);
                }

                if (pending.Count > waiting)
                    continue;
                circuit.Budget.HeedCancellation();
                written[node] = Define(node);
            }
            pending.Pop();
        }
        return Math.Sign(literal) * written[Math.Abs(literal)];
    }

    public List<(int Literal, long Weight)> Terms(Linear number)
    {
        List<(int Literal, long Weight)> terms = [(True, number.Constant)];
        if (number.Sum is { } sum)
            terms.AddRange(sum.Nodes.Zip(sum.Weights, (node, weight) => (Write(node), number.Scale * weight)));
        return terms;
    }

    private static IEnumerable<int> NodesOf(params Linear[] numbers) =>
        numbers.SelectMany(number => number.Sum?.Nodes ?? []);

    private IEnumerable<int> InputsOf(Node node) =>
        node switch
        {
            Conjunction gate => circuit.Chained(gate),
            Threshold threshold => threshold.Sum.Nodes,
            Product product => NodesOf(product.Left, product.Right),
            Maximum maximum => NodesOf(maximum.Items),
            Quotient quotient => NodesOf(quotient.Dividend, quotient.Divisor),
            _ => [],
        };

    private int Define(int node) =>
        circuit[node] switch
        {
            Conjunction gate => AllOf(Array.ConvertAll(circuit.Chained(gate), Write)),
            Within within => OneOf(literalsOf(within.Choice), within.Options, within.Choice.All),
            Threshold threshold => Reaches(threshold.Sum, threshold.Least),
            Product product => model.Product(Terms(product.Left), Terms(product.Right)),
            Maximum maximum => model.Max(Array.ConvertAll(maximum.Items, Terms)),
            var quotient => Divided((Quotient)quotient!, algebra.Linears.SumOf(node)),
        };

    private int AllOf(int[] inputs)
    {
        var all = formula.NewVariable();
        foreach (var input in inputs)
            Clause([-all, input]);
        Clause([all, .. inputs.Select(input => -input)]);
        return all;
    }

    private int OneOf(OptionLiterals literals, BigInteger options, BigInteger all)
    {
        if (options.IsPowerOfTwo)
            return literals.Is[options.GetBitLength() - 1];
        if ((options + 1).IsPowerOfTwo && literals.UpTo?[options.GetBitLength() - 1] is int known and not 0)
            return known;
        if ((all ^ options).IsPowerOfTwo)
            return -literals.Is[^1];
        var among = formula.NewVariable();
        int[] inside = [.. literals.Is.Where((_, option) => !(options >> option).IsEven)];
        int[] outside = [.. literals.Is.Where((_, option) => (options >> option).IsEven)];
        formula.AtMost(1, [-among, .. inside]);
        formula.AtMost(1, [among, .. outside]);
        Clause([-among, .. inside]);
        Clause([among, .. outside]);
        return among;
    }

    private int Reaches(WeightedSum sum, long least)
    {
        var reaches = formula.NewVariable();
        var terms = Terms(new Linear(sum, 1, 0));
        model.Between(least, terms, long.MaxValue, when: reaches);
        model.Between(long.MinValue, terms, least - 1, when: -reaches);

        if (!thresholds.TryGetValue(sum, out var steps))
            steps = thresholds[sum] = [];
        steps.Add(least, reaches);
        var place = steps.IndexOfKey(least);
        if (place > 0)
            Clause([-reaches, steps.GetValueAtIndex(place - 1)]);
        if (place + 1 < steps.Count)
            Clause([reaches, -steps.GetValueAtIndex(place + 1)]);

        // Once every step has a literal the sum is their number, which ties a table over it to the linear relaxation.
        var inRange = steps.Where(step => step.Key > sum.Low && step.Key <= sum.High).Select(step => (step.Value, -1L));
        if (steps.Count > 1 && steps.Count >= sum.High - sum.Low && inRange.Count() == sum.High - sum.Low)
            model.Between(sum.Low, [.. terms, .. inRange], sum.Low);
        return reaches;
    }

    // The remainder has the divisor's sign, and is nearer to zero.
    private int Divided(Quotient division, WeightedSum range)
    {
        var (dividend, divisor) = division;
        var quotient = model.NewInteger(range.Low, range.High);
        var remainder = Terms(dividend);
        remainder.Add(
            divisor.Sum is null ? (quotient, -divisor.Constant) : (model.Product([(quotient, 1)], Terms(divisor)), -1)
        );
        List<(int, long)> excess = [.. remainder, .. Terms(algebra.Linears.Scaled(divisor, -1))];
        var positive = Write(circuit.AtLeast(divisor, 1));
        model.Between(0, remainder, long.MaxValue, when: positive);
        model.Between(long.MinValue, excess, -1, when: positive);
        model.Between(long.MinValue, remainder, 0, when: -positive);
        model.Between(1, excess, long.MaxValue, when: -positive);
        return quotient;
    }

    // Two nodes may be one variable of the model, and a formula takes each variable once.
    private void Clause(int[] literals)
    {
        var distinct = new HashSet<int>(literals);
        if (!Array.Exists(literals, literal => distinct.Contains(-literal)))
            formula.Clause([.. distinct]);
    }
}
