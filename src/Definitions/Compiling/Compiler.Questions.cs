using System.Linq.Expressions;
using Constrained.Markets;
using static System.Linq.Expressions.Expression;

namespace Constrained.Definitions;

// The vocabulary of markets, as questions to the world. What needs no market, such as prefers(s, c, c), is not asked.
internal sealed partial class Compiler
{
    private static readonly ConstantExpression None = Constant(Matching.None);

    private static UnaryExpression Widened(Expression number) => Convert(number, typeof(long));

    private static ConstantExpression KindOf(Apply quota) =>
        Constant(
            (quota.Op, quota.Arguments[0].Type.Kind) switch
            {
                (Op.Capacity, TypeKind.School) => QuotaKind.SchoolCapacity,
                (Op.Capacity, _) => QuotaKind.RegionCapacity,
                (_, TypeKind.School) => QuotaKind.SchoolMinimum,
                _ => QuotaKind.RegionMinimum,
            }
        );

    private Expression EmitQuestion(Apply apply)
    {
        Expression Any(int index) => Emit(apply.Arguments[index]);
        Expression Some(int index) => Somebody(apply, index);
        return apply.Op switch
        {
            Op.Students or Op.Schools or Op.Regions => Property(world, apply.Op.ToString()),
            Op.Market => Property(world, nameof(World.Truth)),
            Op.SchoolOf => Property(Any(0), "Item", Some(1)),
            Op.Move => Call(Any(0), nameof(Assignment.Move), null, Some(1), Any(2)),
            Op.Load when apply.Arguments[1].Type.Kind == TypeKind.Region => Widened(
                Ask(nameof(World.RegionLoad), Any(0), Some(1))
            ),
            Op.Load => Widened(Call(Any(0), nameof(Assignment.Load), null, Some(1))),
            Op.Capacity or Op.Minimum => Widened(Ask(nameof(World.Quota), KindOf(apply), Some(0))),
            Op.Target => Widened(Ask(nameof(World.Target), Some(0))),
            Op.MayClose or Op.Members or Op.TypeOf => Ask(apply.Op.ToString(), Some(0)),
            Op.Rank => Widened(Ask(nameof(World.Rank), Some(0), Any(1))),
            Op.Acceptable => With([Some(0), Any(1)], pair =>
                AndAlso(NotEqual(pair[1], None), Ask(nameof(World.Acceptable), [.. pair]))
            ),
            Op.Prefers or Op.Outranks => With([Some(0), Any(1), Any(2)], agents =>
                AndAlso(NotEqual(agents[1], agents[2]), Ask(apply.Op.ToString(), [.. agents]))
            ),
            Op.Ahead => With([Any(0), Any(1)], pair => Ahead(pair[0], pair[1])),
            Op.Outcome => Ask(nameof(World.Outcome), Any(0), Any(1)),
            _ => throw new ArgumentOutOfRangeException(nameof(apply), apply.Op, null),
        };
    }

    // Everyone is on the master list, and so ahead of None.
    private BinaryExpression Ahead(Expression earlier, Expression later) =>
        AndAlso(
            AndAlso(NotEqual(earlier, later), NotEqual(earlier, None)),
            OrElse(Equal(later, None), Ask(nameof(World.Ahead), earlier, later))
        );

    // An argument that must not be None.
    private BlockExpression Somebody(Apply apply, int index)
    {
        var argument = apply.Arguments[index];
        var name = apply.Op == Op.SchoolOf ? "m[s]" : Spelt.AsDef(Vocabulary.Name(apply.Op));
        var reason = $"{name} needs {argument.Type}, and is given None. Test for that first, with \"is not None\".";
        var error = Call(Constant(apply.Position), nameof(Position.Error), null, Constant(reason));
        return With(Emit(argument), agent => Block(IfThen(Equal(agent, None), Throw(error)), agent));
    }

    // A sweep splits a quota's range in two for this, where reading the quota would split it into all its values.
    private BlockExpression QuotaComparison(Op op, Expr left, Expr right)
    {
        var isOnRight = right is Apply { Op: Op.Capacity or Op.Minimum };
        var quota = (Apply)(isOnRight ? right : left);
        Expression[] operands = isOnRight ? [Emit(left), Somebody(quota, 0)] : [Somebody(quota, 0), Emit(right)];
        return With(operands, locals =>
        {
            var (number, index) = isOnRight ? (locals[0], locals[1]) : (locals[1], locals[0]);
            var atLeast = Ask(nameof(World.QuotaAtLeast), KindOf(quota), index, number);
            var above = AndAlso(
                NotEqual(number, Constant(long.MaxValue)),
                Ask(nameof(World.QuotaAtLeast), KindOf(quota), index, Increment(number))
            );
            return (op, isOnRight) switch
            {
                (Op.Less, true) or (Op.Greater, false) => above,
                (Op.LessOrEqual, true) or (Op.GreaterOrEqual, false) => atLeast,
                (Op.Greater, true) or (Op.Less, false) => Not(atLeast),
                (Op.GreaterOrEqual, true) or (Op.LessOrEqual, false) => Not(above),
                _ => AndAlso(atLeast, Not(above)),
            };
        });
    }
}
