using System.Numerics;
using System.Runtime.InteropServices;
using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Truth values and numbers as functions of some choices. Equal nodes are made once, and constants fold. A literal
/// is a node's number or its negation, with 1 for true. Nothing reaches a model until an <see cref="Emitter"/> asks.
/// </summary>
internal sealed class Circuit(Budget budget)
{
    // A small conjunction is merged into one that takes it, so that contradictions show. A large one stays shared.
    private const int MostInputsMerged = 4;

    // Nothing has the number 0, and 1 is the constant.
    private readonly List<Node?> nodes = [null, null];
    private readonly Dictionary<Node, int> numberOf = [];

    // A gate's key is the sum of its inputs' keys, so that of the gate with one input fewer is known at once.
    private readonly Dictionary<ulong, int> gates = [];

    public Budget Budget => budget;

    public Node? this[int literal] => nodes[Math.Abs(literal)];

    /// <summary>The number of a node that is not a conjunction.</summary>
    public int Add(Node node)
    {
        if (!numberOf.TryGetValue(node, out var number))
            number = numberOf[node] = Append(node, TermsOf(node));
        return number;
    }

    public int Or(params ReadOnlySpan<int> literals)
    {
        var negated = literals.ToArray();
        foreach (ref var literal in negated.AsSpan())
            literal = -literal;
        return -And(negated);
    }

    public int And(params ReadOnlySpan<int> literals)
    {
        budget.Step(literals.Length);
        if (literals.Contains(False))
            return False;
        var inputs = Merged(literals);
        inputs.Sort(static (a, b) => Math.Abs(a) - Math.Abs(b));
        var kept = 0;
        foreach (var input in CollectionsMarshal.AsSpan(inputs))
        {
            if (input == False || (kept > 0 && inputs[kept - 1] == -input))
                return False;
            if (input != True && (kept == 0 || inputs[kept - 1] != input))
                inputs[kept++] = input;
        }
        return kept switch
        {
            0 => True,
            1 => inputs[0],
            _ => Gate(CollectionsMarshal.AsSpan(inputs)[..kept]),
        };
    }

    /// <summary>The choice falls on one of these options.</summary>
    public int Among(Choice choice, BigInteger options)
    {
        if (options.GetBitLength() == choice.Count)
            return -Among(choice, choice.All ^ options);
        if (options.IsZero)
            return False;
        return choice.Number is { } number ? Runs(number, options) : Add(new Within(choice, options));
    }

    public int AtLeast(Linear number, long least)
    {
        if (number.Low >= least)
            return True;
        if (number.High < least)
            return False;
        var sum = number.Sum!;
        var missing = least - number.Constant;
        return number.Scale > 0
            ? AtLeast(sum, Rounding.Up(missing, number.Scale))
            : -AtLeast(sum, Rounding.Down(missing, number.Scale) + 1);
    }

    /// <summary>Whether the sum is one truth value.</summary>
    public bool IsBit(WeightedSum sum) => sum.Nodes is [var node] && this[node] is not IntegerNode;

    /// <summary>
    /// The gate's inputs, with all but one replaced by a gate over them if there is one. "Someone below her is here"
    /// then becomes a chain down the school's priorities: linear in size, and with links that CP-SAT can learn about.
    /// </summary>
    public int[] Chained(Conjunction gate)
    {
        var inputs = gate.Inputs;
        var key = KeyOf(inputs);
        for (var left = 0; left < inputs.Length && inputs.Length > 2; left++)
        {
            if (
                gates.TryGetValue(key - KeyOf([inputs[left]]), out var shorter)
                && HasInputs(shorter, [.. inputs[..left], .. inputs[(left + 1)..]])
            )
            {
                return [shorter, inputs[left]];
            }
        }
        return inputs;
    }

    // About how many terms it takes in a model.
    private static int TermsOf(Node node) =>
        node switch
        {
            Within within => within.Options.IsPowerOfTwo || (within.Options + 1).IsPowerOfTwo ? 1 : within.Choice.Count,
            Threshold threshold => threshold.Sum.Nodes.Length,
            Maximum maximum => maximum.Items.Sum(item => item.Sum?.Nodes.Length ?? 1),
            _ => 1,
        };

    private static ulong KeyOf(ReadOnlySpan<int> inputs)
    {
        var key = 0UL;
        foreach (var input in inputs)
        {
            var mixed = (ulong)input * 0x9E3779B97F4A7C15;
            mixed = (mixed ^ (mixed >> 31)) * 0xBF58476D1CE4E5B9;
            key += mixed ^ (mixed >> 29);
        }
        return key;
    }

    private int AtLeast(WeightedSum sum, long least) => IsBit(sum) ? sum.Nodes[0] : Add(new Threshold(sum, least));

    // The number lies in one of the runs of consecutive options.
    private int Runs(Linear number, BigInteger options)
    {
        List<int> runs = [];
        var first = 0;
        for (var option = 0; !options.IsZero; option++, options >>= 1)
        {
            if (options.IsEven)
                first = option + 1;
            else if ((options >> 1).IsEven)
                runs.Add(And(AtLeast(number, first), -AtLeast(number, option + 1)));
        }
        return Or([.. runs]);
    }

    // Opens small conjunctions, and makes one literal of all those about the same choice.
    private List<int> Merged(ReadOnlySpan<int> literals)
    {
        var inputs = new List<int>(literals.Length);
        var places = new Dictionary<Choice, int>();
        foreach (var literal in literals)
        {
            if (literal > 0 && this[literal] is Conjunction { Inputs.Length: <= MostInputsMerged } small)
            {
                foreach (var input in small.Inputs)
                    Take(input);
            }
            else
            {
                Take(literal);
            }
        }
        return inputs;

        void Take(int input)
        {
            if (this[input] is Within { Choice: var choice } && !places.TryAdd(choice, inputs.Count))
            {
                var place = places[choice];
                inputs[place] = Among(choice, OptionsOf(inputs[place]) & OptionsOf(input));
            }
            else
            {
                inputs.Add(input);
            }
        }
    }

    private BigInteger OptionsOf(int literal) =>
        this[literal] is not Within within ? BigInteger.Zero
        : literal > 0 ? within.Options
        : within.Choice.All ^ within.Options;

    private int Gate(ReadOnlySpan<int> inputs)
    {
        var key = KeyOf(inputs);
        if (gates.TryGetValue(key, out var known) && HasInputs(known, inputs))
            return known;
        return gates[key] = Append(new Conjunction([.. inputs]), inputs.Length);
    }

    private bool HasInputs(int gate, ReadOnlySpan<int> inputs) =>
        inputs.SequenceEqual(((Conjunction)this[gate]!).Inputs);

    private int Append(Node node, int terms)
    {
        budget.Keep(terms);
        nodes.Add(node);
        return nodes.Count - 1;
    }
}
