using System.Collections;
using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace Constrained.Definitions;

// Comprehensions and what is folded from them.
internal sealed partial class Compiler
{
    private Expression EmitLoop(Loop loop) =>
        loop.Fold switch
        {
            Fold.All or Fold.Any => Quantifier(loop),
            Fold.Sum => With(Constant(0L), sum => Block(Clauses(loop, () => Assign(sum, Plus(sum, loop))), sum)),
            Fold.List => Listing(loop),
            _ => Extreme(loop),
        };

    // A count cannot overflow in anyone's lifetime.
    private Expression Plus(Expression sum, Loop loop) =>
        loop.Item is Apply { Op: Op.Count }
            ? Add(sum, Emit(loop.Item))
            : Calculate(Op.Add, loop.Position, sum, Emit(loop.Item));

    private BlockExpression Quantifier(Loop loop)
    {
        var (decisive, done) = (Constant(loop.Fold == Fold.Any), Label());
        Expression Decide(ParameterExpression result) =>
            IfThen(
                Equal(Emit(loop.Item), decisive),
                Block(Assign(result, decisive), loop.IsEager ? Empty() : Goto(done))
            );
        return With(Constant(loop.Fold == Fold.All), result =>
            Block(Clauses(loop, () => Decide(result)), Label(done), result)
        );
    }

    private BlockExpression Listing(Loop loop)
    {
        var item = loop.Type.Item;
        Expression AddTo(Expression list) =>
            OfLists(nameof(Lists.Add), item, list, Emit(loop.Item), world, Constant(loop.Position));
        return With(New(typeof(List<>).MakeGenericType(Runtime(item))), list =>
            Block(Clauses(loop, () => AddTo(list)), Call(list, nameof(List<>.ToArray), null))
        );
    }

    private Expression Extreme(Loop loop)
    {
        Expression Better(Expression a, Expression b) => Call(typeof(Math), loop.Fold.ToString(), null, a, b);

        // max(a, b) needs no list.
        if (
            loop.Clauses is [For only]
            && only.Source is Apply { Op: Op.ListOf, Arguments: [var a, var b] }
            && loop.Item is Read read
            && read.Variable == only.Variable
        )
        {
            return Better(Emit(a), Emit(b));
        }

        var error = Call(
            typeof(Arithmetic),
            nameof(Arithmetic.OfNothing),
            null,
            Constant(loop.Fold),
            Constant(loop.Position)
        );
        var (best, isEmpty) = (Variable(typeof(long)), Variable(typeof(bool)));
        return Block(
            [best, isEmpty],
            Assign(best, Constant(loop.Fold == Fold.Min ? long.MaxValue : long.MinValue)),
            Assign(isEmpty, Constant(true)),
            Clauses(loop, () => Block(Assign(best, Better(best, Emit(loop.Item))), Assign(isEmpty, Constant(false)))),
            IfThen(isEmpty, Throw(error)),
            best
        );
    }

    // Runs the body for each instance of the clauses from the one given on.
    private Expression Clauses(Loop loop, Func<Expression> body, int first = 0)
    {
        if (first == loop.Clauses.Length)
            return Block(typeof(void), body());
        Expression Rest() => Clauses(loop, body, first + 1);
        var clause = loop.Clauses[first];
        Expression run = clause switch
        {
            Where filter => IfThen(Emit(filter.Condition), Rest()),
            Bind bind => Binding([bind.Variable], [Emit(bind.Value)], Rest),
            For each when IsLazy(each.Source) => ForEachOfSequence(
                each,
                IsOnlyUnpacked(each, loop.Clauses.ElementAtOrDefault(first + 1)),
                Rest
            ),
            _ => ForEachOfArray((For)clause, Rest),
        };
        return first > 0 && loop.Fold != Fold.List && clause is For && MakesList(clause.Operand) ? Releasing(run) : run;
    }

    private static bool IsOnlyUnpacked(For each, Clause? next) =>
        each.Variable.Name == "" && next is Bind { Value: Apply { Op: Op.Sized } };

    private BlockExpression ForEachOfArray(For each, Func<Expression> body) =>
        With([Emit(each.Source), Constant(0)], locals =>
        {
            var (items, index) = (locals[0], locals[1]);
            var turn = Binding([each.Variable], [ArrayIndex(items, index)], body);
            return While(LessThan(index, ArrayLength(items)), Block(turn, PreIncrementAssign(index)));
        });

    // The enumerators hold nothing but memory, so one that is left early is not disposed.
    private BlockExpression ForEachOfSequence(For each, bool reuse, Func<Expression> body) =>
        With(Call(Lazily((Apply)each.Source, reuse), nameof(IEnumerable.GetEnumerator), null), items =>
            While(
                Call(items, typeof(IEnumerator).GetMethod(nameof(IEnumerator.MoveNext))!),
                Binding([each.Variable], [Property(items, nameof(IEnumerator.Current))], body)
            )
        );

    private LoopExpression While(Expression condition, Expression body)
    {
        var end = Label();
        return Loop(Block(IfThen(Not(condition), Break(end)), CheckCancellation, body), end);
    }
}
