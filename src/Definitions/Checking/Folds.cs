using static Constrained.Definitions.Conversions;

namespace Constrained.Definitions;

/// <summary>The types of Python's functions over sequences, on arguments that are already checked.</summary>
internal static class Folds
{
    public static Expr Call(string name, Expr[] arguments, Position at)
    {
        Expr Items() => AsList(arguments[0], $"the argument of {name}");
        return name switch
        {
            "all" => Of(Fold.All, Items(), AsTest, at),
            "any" => Of(Fold.Any, Items(), AsTest, at),
            "sum" => Sum(Items(), arguments.ElementAtOrDefault(1), at),
            "min" or "max" => Extreme(
                name,
                arguments.Length == 1 ? Items() : Listed(arguments, $"the arguments of {name}", at),
                at
            ),
            "len" when arguments[0].Type.IsTuple => After(arguments[0], Number(arguments[0].Type.Parts.Length, at)),
            "len" => new Apply(Op.Length, [AsStoredList(arguments[0], "the argument of len")], DataType.Number, at),
            "range" => Range(
                [.. arguments.Select(bound => Need(bound, DataType.Number, "each argument of range"))],
                at
            ),
            _ => Selections(name, Items(), arguments.ElementAtOrDefault(1), at),
        };
    }

    /// <summary>Folds a list. A comprehension becomes the loop itself, so that no list is made and its variables are witnesses.</summary>
    public static Loop Of(Fold fold, Expr list, Func<Expr, Expr> item, Position at)
    {
        var type = fold is Fold.All or Fold.Any ? DataType.Truth : DataType.Number;
        if (list is Loop { Fold: Fold.List } written)
            return new Loop(fold, written.Clauses, item(written.Item), type, at) { IsEager = !list.Type.IsGenerator };
        var loop = Over(list, fold, type, item);
        return new Loop(fold, loop.Clauses, loop.Item, type, at);
    }

    public static Apply Listed(Expr[] items, string role, Position at)
    {
        var alike = Alike(items, role);
        return new Apply(Op.ListOf, alike, DataType.ListOf(alike.FirstOrDefault()?.Type ?? DataType.Nothing), at);
    }

    private static Expr Sum(Expr items, Expr? start, Position at)
    {
        var sum = Of(Fold.Sum, items, item => Need(item, DataType.Number, "each item of sum"), at);
        return start is null
            ? sum
            : Operators.Arithmetic("+", sum, Need(start, DataType.Number, "the start of sum"), at);
    }

    // The least of truth values is a truth value.
    private static Expr Extreme(string name, Expr items, Position at)
    {
        var fold = name == "min" ? Fold.Min : Fold.Max;
        var extreme = Of(fold, items, item => Need(item, DataType.Number, $"each item of {name}"), at);
        return items.Type.Item.Kind == TypeKind.Truth ? AsTest(extreme) : extreme;
    }

    private static Apply Range(Expr[] bounds, Position at)
    {
        Expr[] arguments = bounds switch
        {
            [var stop] => [Number(0, at), stop, Number(1, at)],
            [var start, var stop] => [start, stop, Number(1, at)],
            _ => bounds,
        };
        return new Apply(Op.Range, arguments, DataType.ListOf(DataType.Number, Flavour.Range), at);
    }

    private static Expr Selections(string name, Expr items, Expr? size, Position at)
    {
        var op = name == "combinations" ? Op.Combinations : Op.Permutations;
        var type = DataType.ListOf(DataType.ListOf(items.Type.Item, Flavour.Tuple), Flavour.Generator);
        return size is null
            ? Once(items, all => new Apply(op, [all, new Apply(Op.Length, [all], DataType.Number, at)], type, at))
            : new Apply(op, [items, Need(size, DataType.Number, $"k in {name}(items, k)")], type, at);
    }
}
