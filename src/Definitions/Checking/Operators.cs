using static Constrained.Definitions.Conversions;

namespace Constrained.Definitions;

/// <summary>The types of Python's operators, on operands that are already checked.</summary>
internal static class Operators
{
    public static Expr Signed(string sign, Expr operand, Position at)
    {
        var number = Need(operand, DataType.Number, $"what follows \"{sign}\"");
        if (sign == "+")
            return number;
        return number is Constant constant
            ? Number(-constant.Value, at)
            : new Apply(Op.Subtract, [Number(0, at), number], DataType.Number, at);
    }

    public static Expr Arithmetic(string sign, Expr left, Expr right, Position at)
    {
        if (sign == "+" && (left.Type.IsSequence || right.Type.IsSequence))
            return Concatenation(left, right, at);
        var op = sign switch
        {
            "+" => Op.Add,
            "-" => Op.Subtract,
            "*" => Op.Multiply,
            _ => Op.Divide,
        };

        // Two parameters that are only added to each other may yet be lists.
        var type =
            op == Op.Add && left.Type.AssumedFor is not null && right.Type.AssumedFor is not null
                ? left.Type
                : DataType.Number;
        return new Apply(op, Numbers(sign, left, right), type, at);
    }

    /// <summary>"and" and "or" give one of their operands, which need not be a truth value.</summary>
    public static Expr Logical(string word, Expr left, Expr right, Position at)
    {
        if (left.Type.Kind == TypeKind.Truth && right.Type.Kind == TypeKind.Truth)
            return new Apply(word == "and" ? Op.And : Op.Or, [left, right], DataType.Truth, at);
        var sides = Alike([left, right], $"outside a test, the two sides of \"{word}\"");
        return Once(sides[0], first =>
            word == "and" ? new If(AsTest(first), sides[1], first, at) : new If(AsTest(first), first, sides[1], at)
        );
    }

    public static Expr Compare(string sign, Expr left, Expr right, Position at) =>
        sign switch
        {
            "==" => Equality(left, right, at),
            "is" when left.Type == DataType.None || right.Type == DataType.None => Equality(left, right, at),
            "is" => throw at.Error("\"is\" and \"is not\" are only for None. Write \"==\" or \"!=\"."),
            "in" => Membership(left, right, at),
            "!=" => Not(Compare("==", left, right, at)),
            "is not" => Not(Compare("is", left, right, at)),
            "not in" => Not(Compare("in", left, right, at)),
            "<" => new Apply(Op.Less, Numbers(sign, left, right), DataType.Truth, at),
            "<=" => new Apply(Op.LessOrEqual, Numbers(sign, left, right), DataType.Truth, at),
            ">" => new Apply(Op.Greater, Numbers(sign, left, right), DataType.Truth, at),
            _ => new Apply(Op.GreaterOrEqual, Numbers(sign, left, right), DataType.Truth, at),
        };

    public static Expr Subscript(Expr container, Expr index, Position at)
    {
        if (container.Type.Kind == TypeKind.Matching)
            return new Apply(Op.SchoolOf, [container, Need(index, DataType.Student, "s in m[s]")], DataType.School, at);
        var parts = container.Type.Parts.Length;
        if (
            container.Type.IsTuple
            && index is Constant { Type.Kind: TypeKind.Number, Value: var place }
            && place >= -parts
            && place < parts
        )
        {
            return Part(container, (int)(place < 0 ? place + parts : place));
        }

        var list = AsStoredList(container, "unless it is a matching, what stands before \"[\"");
        return new Apply(Op.Index, [list, Need(index, DataType.Number, "a position in a list")], list.Type.Item, at);
    }

    private static Expr[] Numbers(string sign, Expr left, Expr right)
    {
        var wrong = Array.Find([left, right], side => side.Type is { IsNumeric: false, Kind: not TypeKind.Nothing });
        if (wrong is null)
            return [To(left, DataType.Number), To(right, DataType.Number)];
        var advice = (sign[0], wrong.Type.Kind) switch
        {
            ('<' or '>', TypeKind.Student) => " Compare students with outranks or ahead.",
            ('<' or '>', TypeKind.School) => " Compare schools with prefers.",
            _ => "",
        };
        throw Mismatch(
            wrong.Position,
            $"each side of \"{sign}\" must be a number, and this is {wrong.Type}.{advice}",
            wrong
        );
    }

    private static Apply Concatenation(Expr left, Expr right, Position at)
    {
        if (
            AreListsOf(left, right, DataType.School, DataType.Region)
            || AreListsOf(left, right, DataType.Region, DataType.School)
        )
        {
            left = To(left, DataType.ListOf(DataType.SchoolOrRegion));
        }

        if (Join(left.Type, right.Type) is null or { Flavour: Flavour.Range or Flavour.Generator })
            throw Mismatch(at, $"\"+\" cannot join {left.Type} and {right.Type}.", left, right);
        var lists = Alike(
            [AsList(left, "each side of \"+\""), AsList(right, "each side of \"+\"")],
            "lists that are joined"
        );
        return new Apply(Op.Concat, lists, lists[0].Type, at);
    }

    private static bool AreListsOf(Expr left, Expr right, DataType first, DataType second) =>
        left.Type == DataType.ListOf(first) && right.Type == DataType.ListOf(second);

    // Python calls values of different types unequal. That is nearly always a slip, unless one of them is None.
    private static Expr Equality(Expr left, Expr right, Position at)
    {
        if (left.Type.IsGenerator || right.Type.IsGenerator)
            throw at.Error("generators cannot be compared. Write [x for x in ...].");
        if (Join(left.Type, right.Type) is { } type)
            return Equal(To(left, type), To(right, type));
        if (left.Type.Kind == TypeKind.None || right.Type.Kind == TypeKind.None)
            return After(left, After(right, Truth(false, at)));
        throw Mismatch(at, $"this compares {left.Type} with {right.Type}, and they are never equal.", left, right);
    }

    private static Expr Membership(Expr left, Expr right, Position at) =>
        Once(left, sought =>
            Folds.Of(Fold.Any, AsList(right, "what follows \"in\""), item => Equality(sought, item, at), at)
        );
}
