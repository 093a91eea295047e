using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace Constrained.Definitions;

// A traced truth value adds the reasons for its value to the trail: the variables of each all that failed and of each
// any that succeeded, as far as they decided it.
internal sealed partial class Compiler
{
    private readonly Dictionary<ParameterExpression, ParameterExpression> reasons = [];

    private enum Tracing
    {
        Off,
        On,

        /// <summary>And if it is false, so is the whole definition.</summary>
        FailsIfFalse,

        /// <summary>And if it is true, the whole definition is false.</summary>
        FailsIfTrue,
    }

    private MemberExpression Mark => Property(trail, nameof(Trail.Mark));

    private static Tracing FailsIf(bool value) => value ? Tracing.FailsIfTrue : Tracing.FailsIfFalse;

    private MethodCallExpression OnTrail(string method, params Expression[] arguments) =>
        Call(trail, method, null, arguments);

    private BlockExpression EmitProperty(BuiltInProperty property, Tracing tracing) =>
        With(Emit(property.Matching), matching =>
        {
            var holds = AskSlowly(nameof(World.Has), Constant(property.Property), matching);
            return tracing == Tracing.Off
                ? holds
                : OrElse(
                    holds,
                    Block(OnTrail(nameof(Trail.AddFailure), Constant(property.Property), matching), Constant(false))
                );
        });

    // A truth value that is given a name keeps its reasons until it is read.
    private BlockExpression TracedLet(Let let, Tracing tracing) =>
        With([Mark, Emit(let.Value, Tracing.On)], locals => With(OnTrail(nameof(Trail.Take), locals[0]), kept =>
            {
                variables[let.Variable] = locals[1];
                reasons[locals[1]] = kept;
                return Emit(let.Body, tracing);
            }));

    private Expression TracedRead(Read read)
    {
        var local = variables[read.Variable];
        return reasons.TryGetValue(local, out var kept) ? Block(OnTrail(nameof(Trail.Restore), kept), local) : local;
    }

    private Expression TracedLogic(Apply logic, Tracing tracing)
    {
        if (logic.Op == Op.Not)
        {
            return Not(
                Emit(logic.Arguments[0], tracing == Tracing.On ? tracing : FailsIf(tracing == Tracing.FailsIfFalse))
            );
        }

        var decisive = logic.Op == Op.Or;
        var first = Emit(logic.Arguments[0], tracing == FailsIf(decisive) ? tracing : Tracing.On);

        // When the second operand decides alone, the first one's reasons are beside the point.
        Expression Second(Expression start) =>
            With([Mark, Emit(logic.Arguments[1], tracing)], locals =>
                Block(
                    IfThen(Equal(locals[1], Constant(decisive)), OnTrail(nameof(Trail.Drop), start, locals[0])),
                    locals[1]
                )
            );
        return With(Mark, start => decisive ? OrElse(first, Second(start)) : AndAlso(first, Second(start)));
    }

    private BlockExpression TracedLoop(Loop loop, Tracing tracing)
    {
        var (decisive, done) = (loop.Fold == Fold.Any, Label());
        var (start, result) = (Variable(typeof(int)), Variable(typeof(bool)));

        // The outermost loop goes on after a failing instance, until there are enough witnesses.
        Expression finish =
            tracing == FailsIf(decisive) ? IfThen(OnTrail(nameof(Trail.Emit), start), Goto(done)) : Goto(done);
        Expression Instance() =>
            Block(
                IfThen(
                    Equal(Emit(loop.Item, Tracing.On), Constant(decisive)),
                    Block([Assign(result, Constant(decisive)), .. InsertVariables(loop, start), finish])
                ),
                OnTrail(nameof(Trail.Drop), start, Mark)
            );
        return Block(
            [start, result],
            Assign(start, Mark),
            Assign(result, Constant(!decisive)),
            Clauses(loop, Instance),
            Label(done),
            result
        );
    }

    // They go before the reasons that the item has left, and so the last is inserted first.
    private IEnumerable<Expression> InsertVariables(Loop loop, Expression start) =>
        loop
            .Clauses.Select(clause => (clause as For)?.Variable ?? (clause as Bind)?.Variable)
            .OfType<Variable>()
            .Where(variable => variable.IsNamed)
            .Reverse()
            .Select(variable =>
                OnTrail(nameof(Trail.Insert), start, Constant(variable), Convert(variables[variable], typeof(object)))
            );
}
