using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace Constrained.Definitions;

// Python's operations on truth values, numbers and lists.
internal sealed partial class Compiler
{
    private static MethodCallExpression OfLists(string method, DataType item, params Expression[] arguments) =>
        Call(typeof(Lists), method, [Runtime(item)], arguments);

    private static BinaryExpression Compare(Op op, Expression left, Expression right) =>
        op switch
        {
            Op.Less => LessThan(left, right),
            Op.LessOrEqual => LessThanOrEqual(left, right),
            Op.Greater => GreaterThan(left, right),
            Op.GreaterOrEqual => GreaterThanOrEqual(left, right),
            _ => Equal(left, right),
        };

    private static MethodCallExpression Calculate(Op op, Position position, params Expression[] operands) =>
        Call(typeof(Arithmetic), op.ToString(), null, [.. operands, Constant(position)]);

    private Expression EmitApply(Apply apply)
    {
        var (arguments, at) = (apply.Arguments, Constant(apply.Position));
        Expression Argument(int index) => Emit(arguments[index]);
        if (IsLazy(apply))
            return OfLists(nameof(Lists.Collect), apply.Type.Item, Lazily(apply), world, at);
        return apply.Op switch
        {
            Op.Not => Not(Argument(0)),
            Op.And => AndAlso(Argument(0), Argument(1)),
            Op.Or => OrElse(Argument(0), Argument(1)),
            Op.Count => Condition(Argument(0), Constant(1L), Constant(0L)),
            Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Abs => Calculate(
                apply.Op,
                apply.Position,
                [.. arguments.Select(Emit)]
            ),
            Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual or Op.Equal => Comparison(
                apply.Op,
                arguments[0],
                arguments[1]
            ),
            Op.ListOf => NewArrayInit(Runtime(apply.Type.Item), arguments.Select(Emit)),
            Op.TupleOf => NewArrayInit(typeof(object), arguments.Select(part => Convert(Emit(part), typeof(object)))),
            Op.Part => Convert(ArrayIndex(Argument(0), Convert(Argument(1), typeof(int))), Runtime(apply.Type)),
            Op.Index => OfLists(nameof(Lists.Index), apply.Type, Argument(0), Argument(1), at),
            Op.Length => Length(arguments[0], long.MaxValue),
            Op.Concat => OfLists(nameof(Lists.Concat), apply.Type.Item, Argument(0), Argument(1), world, at),
            Op.Sized => OfLists(nameof(Lists.Sized), apply.Type.Item, Argument(0), Argument(1), at),
            _ => EmitQuestion(apply),
        };
    }

    private Expression Length(Expr list, long enough) =>
        IsLazy(list)
            ? OfLists(nameof(Lists.Count), list.Type.Item, Lazily((Apply)list), Constant(enough), world)
            : Convert(ArrayLength(Emit(list)), typeof(long));

    private Expression Comparison(Op op, Expr left, Expr right)
    {
        if (left is Apply { Op: Op.Capacity or Op.Minimum } || right is Apply { Op: Op.Capacity or Op.Minimum })
            return QuotaComparison(op, left, right);

        // len(matchings) > 0 needs only the first matching.
        if (left is Apply { Op: Op.Length } length && right is Constant { Value: < long.MaxValue } bound)
            return Compare(op, Length(length.Arguments[0], Math.Max(bound.Value, 0) + 1), Emit(right));
        return left.Type.Kind switch
        {
            TypeKind.Matching => Call(Emit(left), nameof(Assignment.SameAs), null, Emit(right)),
            TypeKind.Market => Ask(nameof(World.Same), Emit(left), Emit(right)),
            TypeKind.List or TypeKind.Tuple => Call(
                typeof(Lists).GetMethod(nameof(Lists.Equal))!,
                Emit(left),
                Emit(right),
                world
            ),
            _ => Compare(op, Emit(left), Emit(right)),
        };
    }

    private static bool IsLazy(Expr list) =>
        list
            is Apply { Op: Op.Range or Op.Combinations or Op.Permutations or Op.Matchings or Op.Lies or Op.Promotions };

    // An IEnumerable of the items. With reuse, nothing keeps a combination after its turn.
    private MethodCallExpression Lazily(Apply apply, bool reuse = false)
    {
        var (arguments, at) = (apply.Arguments, Constant(apply.Position));
        return apply.Op switch
        {
            Op.Range => Call(typeof(Lists), nameof(Lists.Range), null, [.. arguments.Select(Emit), at]),
            Op.Matchings => Ask(nameof(World.Matchings)),
            Op.Promotions => Ask(nameof(World.Promotions), Emit(arguments[0]), Somebody(apply, 1)),
            Op.Lies => Ask(
                arguments[1].Type.Item.Kind == TypeKind.School ? nameof(World.SchoolLies) : nameof(World.StudentLies),
                Emit(arguments[0]),
                Call(typeof(Lists), nameof(Lists.Agents), null, Emit(arguments[1]), at)
            ),
            _ => Call(
                typeof(Sequences),
                apply.Op.ToString(),
                [Runtime(arguments[0].Type.Item)],
                Emit(arguments[0]),
                Call(typeof(Lists), nameof(Lists.SelectionSize), null, Emit(arguments[1]), at),
                Constant(reuse)
            ),
        };
    }
}
