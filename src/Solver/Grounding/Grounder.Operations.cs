using Constrained.Definitions;

namespace Constrained.Solver.Grounding;

// Python's own operations: numbers, comparisons and lists.
internal sealed partial class Grounder
{
    private static readonly DataType Numbers = DataType.ListOf(DataType.Number);

    private Value Applied(Apply apply, Value[] arguments) =>
        (apply.Op, arguments) switch
        {
            (Op.Not, [Scalar truth]) => algebra.Not(truth),
            (Op.Count, [var truth]) => truth,
            (Op.Add or Op.Subtract or Op.Multiply or Op.Divide, [Scalar a, Scalar b]) => Calculated(apply.Op, a, b),
            (Op.Abs, [Linear { Sum: null } a]) => a.Constant < 0 ? Calculated(Op.Subtract, Linear.Zero, a) : a,
            (Op.Abs, [Scalar a]) => algebra.Abs(a),
            (Op.Less, [Scalar a, Scalar b]) => algebra.Not(algebra.AtLeast(a, b)),
            (Op.LessOrEqual, [Scalar a, Scalar b]) => algebra.AtLeast(b, a),
            (Op.Greater, [Scalar a, Scalar b]) => algebra.Not(algebra.AtLeast(b, a)),
            (Op.GreaterOrEqual, [Scalar a, Scalar b]) => algebra.AtLeast(a, b),
            (Op.Equal, [var a, var b]) => compounds.Equal(a, b, apply.Arguments[0].Type),
            (Op.ListOf or Op.TupleOf, _) => Items.Of(arguments),
            (Op.Part, [Items tuple, Linear place]) => tuple.All[(int)place.Constant].Value,
            (Op.Index, [Items list, Scalar position]) => Indexed(list, position, apply.Type),
            (Op.Length, [Items list]) => compounds.Length(list),
            (Op.Concat, [Items first, Items second]) => compounds.Concat(first, second),
            (Op.Sized, [Items list, Scalar length]) => Sized(list, length),
            (Op.Range, [Scalar start, Scalar stop, Scalar step]) => Range(start, stop, step),
            (Op.Combinations or Op.Permutations, [Items list, Scalar size]) => Selections(apply, list, size),
            _ => Asked(apply, arguments),
        };

    private Scalar Calculated(Op op, Scalar left, Scalar right)
    {
        if (op == Op.Divide)
            faults.Add(algebra.Equal(right, 0));
        if (left is Linear { Sum: null } a && right is Linear { Sum: null } b)
            return Calculated(op, a.Constant, b.Constant);
        return op switch
        {
            Op.Add => algebra.Add(left, right),
            Op.Subtract => algebra.Subtract(left, right),
            Op.Multiply => algebra.Multiply(left, right),
            _ => algebra.Divide(left, right),
        };
    }

    // Only constants can overflow: any other number is refused long before.
    private Linear Calculated(Op op, long left, long right)
    {
        var exact = op switch
        {
            Op.Add => (Int128)left + right,
            Op.Subtract => (Int128)left - right,
            Op.Multiply => (Int128)left * right,
            _ when right is 0 or -1 => (Int128)left * right,
            _ => Rounding.Down(left, right),
        };
        var overflows = exact < long.MinValue || exact > long.MaxValue;
        faults.Add(Linear.Of(overflows));
        return overflows ? Linear.Zero : Linear.Of((long)exact);
    }

    private Value Indexed(Items list, Scalar position, DataType type)
    {
        if (position.Low >= list.All.Count || position.High < -list.All.Count)
            return Failed(type);
        var length = compounds.Length(list);
        var fromStart = algebra.Select(algebra.AtLeast(position, 0), position, algebra.Add(position, length));
        faults.Add(algebra.Or(algebra.AtMost(fromStart, -1), algebra.AtLeast(fromStart, length)));
        return compounds.At(list, fromStart, type);
    }

    private Items Sized(Items list, Scalar length)
    {
        faults.Add(algebra.Not(algebra.Equal(compounds.Length(list), length)));
        return list;
    }

    private Value Range(Scalar start, Scalar stop, Scalar step) =>
        Case(start, Numbers, first => Case(step, Numbers, stride =>
            {
                if (stride == 0)
                    return Failed(Numbers);
                var numbers = Sequences.Range(first, stride > 0 ? stop.High : stop.Low, stride);
                var items = numbers.Select(number => new Item(
                    stride > 0 ? algebra.AtLeast(stop, number + 1) : algebra.AtMost(stop, number - 1),
                    Linear.Of(number)
                ));
                return new Items(algebra.Budget.Listed(items));
            }));

    private Value Selections(Apply apply, Items list, Scalar size) =>
        Case(size, apply.Type, count =>
            count < 0 ? Failed(apply.Type) : compounds.Selections(list, count, ordered: apply.Op == Op.Permutations)
        );

    private Value Case(Scalar scalar, DataType type, Func<long, Value> operation) =>
        scalar is Linear { Sum: null } known
            ? operation(known.Constant)
            : compounds.Case(scalar, type, (condition, value) => faults.Under(condition, () => operation(value)));

    private Value Failed(DataType type)
    {
        faults.Add(Linear.One);
        return compounds.Placeholder(type);
    }
}
