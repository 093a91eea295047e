using System.Numerics;

namespace Constrained.Solver.Grounding;

/// <summary>Goes between the two forms of a <see cref="Scalar"/>, and applies an operation option by option.</summary>
internal sealed class Tables(Circuit circuit, Linears linears)
{
    public static Scalar At(Scalar scalar, Choice choice, int option) =>
        scalar is Branch branch && branch.Choice == choice ? branch.Leaves[option] : scalar;

    /// <summary>The choice on which all of them branch, if they do.</summary>
    public static Choice? Common(IReadOnlyList<Scalar> scalars) =>
        scalars is [Branch first, ..] && scalars.All(other => (other as Branch)?.Choice == first.Choice)
            ? first.Choice
            : null;

    public Scalar ByOption(Choice choice, Func<int, Scalar> valueAt)
    {
        circuit.Budget.Step(choice.Count);
        var leaves = new Linear[choice.Count];
        var differ = false;
        for (var option = 0; option < leaves.Length; option++)
        {
            leaves[option] = Flat(At(valueAt(option), choice, option));
            differ = differ || leaves[option] != leaves[0];
        }
        return differ ? new Branch(choice, leaves) : leaves[0];
    }

    public Scalar Map(Scalar scalar, Func<Linear, Scalar> operation) =>
        scalar is Branch branch
            ? ByOption(branch.Choice, option => operation(branch.Leaves[option]))
            : operation((Linear)scalar);

    public Scalar Zip(Scalar left, Scalar right, Func<Linear, Linear, Scalar> operation) =>
        (left, right) switch
        {
            (Branch branch, _) => ByOption(branch.Choice, option =>
                Zip(branch.Leaves[option], At(right, branch.Choice, option), operation)
            ),
            (Linear first, Linear second) => operation(first, second),
            _ => Map(right, leaf => operation((Linear)left, leaf)),
        };

    /// <summary>Applies an operation to each value that the scalar may have.</summary>
    public Scalar Case(Scalar scalar, Func<long, Scalar> operation) =>
        scalar switch
        {
            Linear { Sum: null } known => operation(known.Constant),
            Linear unknown => Case(Tabulated(unknown), operation),
            _ => Map(scalar, leaf => Case(leaf, operation)),
        };

    public Scalar Case(Scalar first, Scalar second, Func<long, long, Scalar> operation) =>
        Zip(first, second, (a, b) => Case(a, x => Case(b, y => operation(x, y))));

    /// <summary>Each value that the scalar may have, with the condition under which it does.</summary>
    public IEnumerable<(Scalar Condition, long Value)> Cases(Scalar scalar)
    {
        var table = scalar is Branch { IsTable: true } ? scalar : Tabulated(Flat(scalar));
        return table is Branch branch
            ? branch
                .Leaves.Select(leaf => leaf.Constant)
                .Distinct()
                .Select(value => (Map(branch, leaf => Linear.Of(leaf.Constant == value)), value))
            : [(Linear.One, table.Low)];
    }

    /// <summary>The number as a table of constants, with an option for each value that its sum may have.</summary>
    public Scalar Tabulated(Linear number)
    {
        if (number.Low == number.High)
            return Linear.Of(number.Low);
        var sum = number.Sum!;
        Linear Value(long ofSum) => Linear.Of(number.Constant + (number.Scale * ofSum));
        if (sum.Nodes is [var node] && circuit[node] is Within within)
            return ByOption(within.Choice, option => Value((within.Options >> option).IsEven ? 0 : 1));

        // A set of options takes a bit for each, so a table over a wide range is quadratic.
        var count = sum.High - sum.Low + 1;
        circuit.Budget.CheckLength(count);
        circuit.Budget.Step(count * count / 64);
        sum.Choice ??= new Choice((int)count) { Number = new Linear(sum, 1, -sum.Low) };
        var first = -sum.Choice.Number!.Constant;
        return ByOption(sum.Choice, option => Value(Math.Clamp(first + option, sum.Low, sum.High)));
    }

    /// <summary>The literal that a truth value stands for.</summary>
    public int Literal(Scalar truth) => circuit.AtLeast(Flat(truth), 1);

    public Linear Flat(Scalar scalar) =>
        scalar is not Branch branch
            ? (Linear)scalar
            : branch.Flat ??= Array.TrueForAll(branch.Leaves, linears.IsLiteral)
                ? linears.Of(AsLiteral(branch))
                : AsSum(branch);

    // In the order of their first options.
    private List<(T Key, BigInteger Options)> Groups<T>(Branch branch, Func<Linear, T> keyOf)
        where T : notnull
    {
        circuit.Budget.Step(branch.Leaves.Length);
        var groups = new OrderedDictionary<T, BigInteger>();
        foreach (var (option, leaf) in branch.Leaves.Index())
        {
            var key = keyOf(leaf);
            groups[key] = groups.GetValueOrDefault(key) | (BigInteger.One << option);
        }
        return [.. groups.Select(group => (group.Key, group.Value))];
    }

    // Of the two normal forms, the one in which the options with a constant answer need no gate.
    private int AsLiteral(Branch branch)
    {
        var groups = Groups(branch, Literal);
        var sign = groups.Exists(group => group.Key == Verification.Formula.False) ? 1 : -1;
        var cases = groups.Select(group => circuit.And(circuit.Among(branch.Choice, group.Options), sign * group.Key));
        return sign * circuit.Or([.. cases]);
    }

    // The constants rise in steps, each taken by the options at that level or above. If they grow down a student's
    // list, as ranks do, each step is "she is worse off than this", for which the model already has a literal.
    private Linear AsSum(Branch branch)
    {
        List<Linear> parts = [];
        var levels = Groups(branch, leaf => leaf.Constant).OrderBy(level => level.Key);
        var options = branch.Choice.All;
        Int128 reached = 0;
        foreach (var level in levels)
        {
            parts.Add(linears.Scaled(linears.Of(circuit.Among(branch.Choice, options)), level.Key - reached));
            options ^= level.Options;
            reached = level.Key;
        }
        foreach (var (unknown, sharing) in Groups(branch, leaf => leaf with { Constant = 0 }))
        {
            if (unknown.Sum is not null)
                parts.Add(linears.When(circuit.Among(branch.Choice, sharing), unknown));
        }
        return linears.Total([.. parts]).Narrowed(branch.Low, branch.High);
    }
}
