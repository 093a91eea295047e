using System.Linq.Expressions;
using Constrained.Mechanisms;
using static System.Linq.Expressions.Expression;

namespace Constrained.Definitions;

/// <summary>
/// Compiles a typed tree to a delegate. Agents are ints, numbers longs and lists arrays; loops are loops, and small
/// helpers are inlined. This part holds variables and calls; the others hold operations, loops and witnesses.
/// </summary>
internal sealed partial class Compiler
{
    // A helper of up to this many expressions, its own helpers included, is inlined.
    private const int LargestInlined = 150;

    private readonly ParameterExpression world = Parameter(typeof(World), "world");
    private readonly ParameterExpression trail = Parameter(typeof(Trail), "trail");
    private readonly Dictionary<Variable, ParameterExpression> variables = [];
    private readonly Dictionary<Function, long> sizes = [];
    private readonly Dictionary<(Function, Tracing), Delegate> compiled = [];

    private Compiler() { }

    private MemberExpression Held => Property(world, nameof(World.Held));

    private MethodCallExpression CheckCancellation =>
        Call(Property(world, nameof(World.Cancellation)), nameof(CancellationToken.ThrowIfCancellationRequested), null);

    /// <summary>A truth value comes out as 0 or 1.</summary>
    public static Func<World, Assignment?, long> Evaluator(Variable? subject, Expr body)
    {
        var compiler = new Compiler();
        var matching = Parameter(typeof(Assignment));
        var value = compiler.Entry(subject, matching, () => compiler.Emit(Conversions.To(body, DataType.Number)));
        return Lambda<Func<World, Assignment?, long>>(value, compiler.world, matching).Compile();
    }

    /// <summary>Evaluates a truth value, and leaves on the trail why it is false.</summary>
    public static Func<World, Assignment?, Trail, bool> Tracer(Variable? subject, Expr body)
    {
        var compiler = new Compiler();
        var matching = Parameter(typeof(Assignment));
        var value = compiler.Entry(subject, matching, () => compiler.Emit(body, Tracing.FailsIfFalse));
        return Lambda<Func<World, Assignment?, Trail, bool>>(value, compiler.world, matching, compiler.trail).Compile();
    }

    private static Type Runtime(DataType type) =>
        type.Kind switch
        {
            TypeKind.Truth => typeof(bool),
            TypeKind.Number => typeof(long),
            TypeKind.Matching => typeof(Assignment),
            TypeKind.Mechanism => typeof(Mechanism),
            TypeKind.Market => typeof(Report),
            TypeKind.List => Runtime(type.Item).MakeArrayType(),
            TypeKind.Tuple => typeof(object[]),
            _ => typeof(int),
        };

    private static Expression Literal(Constant constant) =>
        constant.Type switch
        {
            { Kind: TypeKind.Truth } => Constant(constant.Value != 0),
            { Kind: TypeKind.Number } => Constant(constant.Value),
            { MayBeNone: true } => Constant((int)constant.Value),
            _ => Default(Runtime(constant.Type)),
        };

    /// <summary>Evaluates the values in order, each once, for a body that reads them freely.</summary>
    private static BlockExpression With(Expression[] values, Func<ParameterExpression[], Expression> body)
    {
        var locals = Array.ConvertAll(values, value => Variable(value.Type));
        return Block(locals, [.. locals.Zip(values, Assign), body(locals)]);
    }

    private static BlockExpression With(Expression value, Func<ParameterExpression, Expression> body) =>
        With([value], locals => body(locals[0]));

    private static bool MakesList(Expr expr) =>
        expr.Type.IsSequence
        && expr is not (Read or Apply { Op: Op.Students or Op.Schools or Op.Regions or Op.Members });

    // The mechanism under test is null.
    private BlockExpression Entry(Variable? subject, Expression matching, Func<Expression> body)
    {
        var value = subject?.Type.Kind == TypeKind.Mechanism ? Default(typeof(Mechanism)) : matching;
        return Block(Assign(Held, Constant(0L)), subject is null ? body() : Binding([subject], [value], body));
    }

    private BlockExpression Binding(Variable[] bound, Expression[] values, Func<Expression> body) =>
        With(values, locals =>
        {
            foreach (var (variable, local) in bound.Zip(locals))
                variables[variable] = local;
            return body();
        });

    private Expression Emit(Expr expr) => Emit(expr, Tracing.Off);

    private Expression Emit(Expr expr, Tracing tracing)
    {
        if (expr.Type.Kind != TypeKind.Truth)
            tracing = Tracing.Off;
        var value = expr switch
        {
            Constant constant => Literal(constant),
            NamedMechanism named => Constant(named.Mechanism, typeof(Mechanism)),
            Read read => tracing == Tracing.Off ? variables[read.Variable] : TracedRead(read),
            Let let when tracing != Tracing.Off && let.Value.Type.Kind == TypeKind.Truth => TracedLet(let, tracing),
            Let let => Binding([let.Variable], [Emit(let.Value)], () => Emit(let.Body, tracing)),
            If choice => Condition(
                Emit(choice.Condition),
                Emit(choice.Then, tracing),
                Emit(choice.Else, tracing),
                Runtime(expr.Type)
            ),
            Call call => EmitCall(call, tracing),
            BuiltInProperty property => EmitProperty(property, tracing),
            BuiltInMeasure measure => AskSlowly(
                nameof(World.ValueOf),
                Constant(measure.Measure),
                Emit(measure.Matching)
            ),
            Loop loop => tracing == Tracing.Off ? EmitLoop(loop) : TracedLoop(loop, tracing),
            Apply { Op: Op.Not or Op.And or Op.Or } logic when tracing != Tracing.Off => TracedLogic(logic, tracing),
            _ => EmitApply((Apply)expr),
        };
        return !expr.Type.IsSequence && expr.Children().Any(MakesList) ? Releasing(value) : value;
    }

    // Lists made on the way to a value that is no list are garbage once it is known.
    private BlockExpression Releasing(Expression value) =>
        With(Held, before =>
            value.Type == typeof(void)
                ? Block(value, Assign(Held, before))
                : With(value, result => Block(Assign(Held, before), result))
        );

    private Expression EmitCall(Call call, Tracing tracing)
    {
        var function = call.Function;
        var arguments = Array.ConvertAll(call.Arguments, Emit);
        if (Size(function) <= LargestInlined)
            return Binding(function.Parameters, arguments, () => Emit(function.Body, tracing));
        ParameterExpression[] context = tracing == Tracing.Off ? [world] : [world, trail];
        if (!compiled.TryGetValue((function, tracing), out var callee))
        {
            var parameters = Array.ConvertAll(arguments, argument => Parameter(argument.Type));
            var body = Binding(function.Parameters, [.. parameters], () => Emit(function.Body, tracing));

            // Helpers that each call the next twice take exponential time without any loop.
            callee = Lambda(Block(CheckCancellation, body), [.. context, .. parameters]).Compile();
            compiled[(function, tracing)] = callee;
        }
        return Invoke(Constant(callee), [.. context, .. arguments]);
    }

    private long Size(Function function)
    {
        if (!sizes.TryGetValue(function, out var size))
            sizes[function] = size = Math.Min(Size(function.Body), LargestInlined + 1);
        return size;
    }

    private long Size(Expr expr) => 1 + expr.Children().Sum(Size) + (expr is Call call ? Size(call.Function) : 0);

    private MethodCallExpression Ask(string question, params Expression[] arguments) =>
        Call(world, typeof(World).GetMethod(question)!, arguments);

    // For a question that may take as long as a loop.
    private BlockExpression AskSlowly(string question, params Expression[] arguments) =>
        Block(CheckCancellation, Ask(question, arguments));
}
