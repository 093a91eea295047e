using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>A type error that involves an assumed type. It shows only that the assumption was wrong.</summary>
internal sealed class WrongAssumptionException(int parameter) : Exception
{
    public int Parameter { get; } = parameter;
}

/// <summary>Makes explicit what Python does by itself: truth values as numbers, None as any agent, and any value as a test.</summary>
internal static class Conversions
{
    public static Exception Mismatch(Position position, string reason, params Expr[] involved) =>
        involved.Select(expr => Assumption(expr.Type)).FirstOrDefault(parameter => parameter is not null) is { } assumed
            ? new WrongAssumptionException(assumed)
            : position.Error(reason);

    /// <summary>The type that holds the values of both, or null if there is none.</summary>
    public static DataType? Join(DataType a, DataType b)
    {
        if (a == b || b.Kind == TypeKind.Nothing || (b.Kind == TypeKind.None && a.MayBeNone))
            return a;
        if (a.Kind == TypeKind.Nothing || (a.Kind == TypeKind.None && b.MayBeNone))
            return b;
        if (a == DataType.SchoolOrRegion || b == DataType.SchoolOrRegion)
            return HasQuotas(a) && HasQuotas(b) ? DataType.SchoolOrRegion : null;
        if (a.IsNumeric && b.IsNumeric)
            return DataType.Number;
        if (!a.IsSequence || !b.IsSequence)
            return a.Kind == b.Kind ? a with { AssumedFor = null } : null;
        if (a.Kind == TypeKind.Tuple && b.Kind == TypeKind.Tuple && a.Parts.Length == b.Parts.Length)
        {
            var parts = a.Parts.Zip(b.Parts, Join).OfType<DataType>().ToArray();
            return parts.Length == a.Parts.Length ? DataType.TupleOf(parts) : null;
        }
        var item = FlavourOf(a) == FlavourOf(b) ? JoinAll([.. a.Parts, .. b.Parts]) : null;
        return item is null ? null : DataType.ListOf(item, FlavourOf(a));
    }

    /// <summary>The expression as a value of a type that holds its own.</summary>
    public static Expr To(Expr expr, DataType type)
    {
        var (from, at) = (expr.Type, expr.Position);
        if (from == type || (from.Kind == type.Kind && !type.IsSequence))
            return expr;
        if (type == DataType.SchoolOrRegion)
        {
            return Once(expr, value => new Apply(
                Op.TupleOf,
                [.. type.Parts.Select(part => part == from ? value : None(part, at))],
                type,
                at
            ));
        }

        if (from.Kind == TypeKind.Truth)
            return expr is Constant truth ? Number(truth.Value, at) : new Apply(Op.Count, [expr], type, at);
        if (from.Kind is TypeKind.None or TypeKind.Nothing)
            return After(expr, None(type, at));
        if (from.Kind == TypeKind.List)
            return Over(expr, Fold.List, type, item => To(item, type.Item));
        var isTuple = type.Kind == TypeKind.Tuple;
        Expr[] Converted(Expr[] parts) => [.. parts.Select((part, index) => To(part, type.Parts[isTuple ? index : 0]))];
        Expr Rebuilt(Expr[] parts) => new Apply(isTuple ? Op.TupleOf : Op.ListOf, Converted(parts), type, at);
        return expr is Apply { Op: Op.TupleOf } literal
            ? Rebuilt(literal.Arguments)
            : Once(expr, tuple => Rebuilt([.. from.Parts.Select((_, index) => Part(tuple, index))]));
    }

    /// <summary><paramref name="role"/> begins the error: "c in rank(s, c)".</summary>
    public static Expr Need(Expr expr, DataType type, string role) =>
        Join(type, expr.Type) == type
            ? To(expr, type)
            : throw Mismatch(expr.Position, $"{role} must be {type}, and this is {expr.Type}.", expr);

    /// <summary>The expressions as values of one type. <paramref name="role"/> begins the error.</summary>
    public static Expr[] Alike(Expr[] exprs, string role)
    {
        var type = DataType.Nothing;
        foreach (var expr in exprs)
        {
            type = Join(type, expr.Type)
                ?? throw Mismatch(
                    expr.Position,
                    $"{role} must be of one type, and here are {type} and {expr.Type}.",
                    exprs
                );
        }
        return [.. exprs.Select(expr => To(expr, type))];
    }

    public static Expr AsList(Expr expr, string role)
    {
        if (expr.Type.Kind == TypeKind.List)
            return expr;
        if (expr.Type.Kind == TypeKind.Nothing)
            return To(expr, DataType.ListOf(DataType.Nothing));
        if (expr.Type.IsTuple && JoinAll(expr.Type.Parts) is { } item)
            return To(expr, DataType.ListOf(item, Flavour.Tuple));
        throw Mismatch(expr.Position, $"{role} must be a list, and this is {expr.Type}.", expr);
    }

    /// <summary>A list that can be counted, indexed and read again.</summary>
    public static Expr AsStoredList(Expr expr, string role) =>
        expr.Type.IsGenerator
            ? throw expr.Position.Error($"{role} must be a list, and this is a generator. Write [x for x in ...].")
            : AsList(expr, role);

    /// <summary>Python's test: zero, None and an empty list are false.</summary>
    public static Expr AsTest(Expr expr)
    {
        var at = expr.Position;
        return expr.Type switch
        {
            { Kind: TypeKind.Truth } => expr,
            { Kind: TypeKind.Number } => Not(Equal(expr, Number(0, at))),
            { Kind: TypeKind.Nothing } => To(expr, DataType.Truth),
            { MayBeNone: true } => Not(Equal(expr, None(expr.Type, at))),
            { Flavour: Flavour.Either } => Not(Equal(expr, To(None(DataType.None, at), expr.Type))),
            { Kind: TypeKind.Tuple } => After(expr, Truth(expr.Type.Parts.Length > 0, at)),
            { Kind: TypeKind.List, IsGenerator: false } => AsTest(new Apply(Op.Length, [expr], DataType.Number, at)),
            { IsGenerator: true } => throw at.Error("a generator is always true. Put it in all(...) or any(...)."),
            _ => throw Mismatch(at, $"{expr.Type} is neither true nor false.", expr),
        };
    }

    public static Constant Truth(bool value, Position at) => new(value ? 1 : 0, DataType.Truth, at);

    public static Constant Number(long value, Position at) => new(value, DataType.Number, at);

    public static Constant None(DataType type, Position at) => new(Matching.None, type, at);

    public static Apply Not(Expr test) => new(Op.Not, [test], DataType.Truth, test.Position);

    public static Apply Equal(Expr a, Expr b) => new(Op.Equal, [a, b], DataType.Truth, a.Position);

    public static Apply Part(Expr tuple, int index) =>
        new(Op.Part, [tuple, Number(index, tuple.Position)], tuple.Type.Parts[index], tuple.Position);

    /// <summary>Evaluates the value once, for a body that may read it any number of times.</summary>
    public static Expr Once(Expr value, Func<Expr, Expr> body)
    {
        if (value is Constant or Read)
            return body(value);
        var variable = Variable.Unnamed(value.Type);
        return new Let(variable, value, body(new Read(variable, value.Position)));
    }

    /// <summary>A loop over the items of a list.</summary>
    public static Loop Over(Expr list, Fold fold, DataType type, Func<Expr, Expr> item)
    {
        var variable = Variable.Unnamed(list.Type.Item);
        return new Loop(fold, [new For(variable, list)], item(new Read(variable, list.Position)), type, list.Position);
    }

    /// <summary>The result, after the first has been evaluated for any error in it.</summary>
    public static Expr After(Expr first, Expr result) => Once(first, _ => result);

    private static bool HasQuotas(DataType type) =>
        type == DataType.SchoolOrRegion || type.Kind is TypeKind.School or TypeKind.Region or TypeKind.None;

    private static Flavour FlavourOf(DataType type) => type.Kind == TypeKind.Tuple ? Flavour.Tuple : type.Flavour;

    private static DataType? JoinAll(DataType[] types) =>
        types.Aggregate((DataType?)DataType.Nothing, (all, next) => all is null ? null : Join(all, next));

    private static int? Assumption(DataType type) =>
        type.AssumedFor ?? type.Parts.Select(Assumption).FirstOrDefault(parameter => parameter is not null);
}
