namespace Constrained.Definitions;

/// <summary>The sides of a market whose numbering something depends on. Regions count with the schools.</summary>
[Flags]
internal enum Numbering
{
    None = 0,
    Students = 1,
    Schools = 2,
    Both = Students | Schools,
}

/// <summary>Finds the numberings that a definition's value may depend on.</summary>
/// <remarks>
/// Agents can only be compared for equality, so a numbering shows only in the order of lists. Each list is marked with
/// the numberings that its order depends on. Folding, counting and membership forget order. Only taking an item by
/// position and comparing two lists reveal it, and they break the symmetries that the list is marked with.
/// </remarks>
internal sealed class Symmetry
{
    private readonly Dictionary<Variable, Marks> variables = [];
    private readonly Dictionary<(Function, Marks), Marks> results = [];
    private Numbering broken;

    private Symmetry() { }

    public static Numbering BrokenBy(Expr body)
    {
        var symmetry = new Symmetry();
        symmetry.Of(body);
        return symmetry.broken;
    }

    private static Marks Union(IEnumerable<Marks> all) => all.Aggregate(default(Marks), (union, next) => union | next);

    private Marks Of(Expr expr)
    {
        var marks = expr switch
        {
            Read read => variables.GetValueOrDefault(read.Variable),
            Let let => OfLet(let),
            Loop loop => OfLoop(loop),
            Call call => OfCall(call),
            Apply apply => OfApply(apply.Op, [.. apply.Arguments.Select(Of)]),
            _ => Union(expr.Children().Select(Of)),
        };
        return expr.Type.IsSequence ? marks : default;
    }

    private Marks OfLet(Let let)
    {
        variables[let.Variable] = Of(let.Value);
        return Of(let.Body);
    }

    private Marks OfLoop(Loop loop)
    {
        var order = Numbering.None;
        foreach (var clause in loop.Clauses)
        {
            var marks = Of(clause.Operand);
            if (clause is Bind bind)
                variables[bind.Variable] = marks;
            if (clause is For each)
            {
                variables[each.Variable] = marks.OfItem;
                order |= marks.Order;
            }
        }
        return new Marks(order, Of(loop.Item).All);
    }

    // Every parameter gets the marks of all the arguments, which bounds how often one helper is analysed.
    private Marks OfCall(Call call)
    {
        var given = Union(call.Arguments.Select(Of));
        if (results.TryGetValue((call.Function, given), out var known))
            return known;
        foreach (var parameter in call.Function.Parameters)
            variables[parameter] = given;
        return results[(call.Function, given)] = Of(call.Function.Body);
    }

    private Marks OfApply(Op op, Marks[] arguments)
    {
        var given = Union(arguments);
        broken |= op switch
        {
            Op.Index => given.Order,
            Op.Equal => given.All,
            _ => Numbering.None,
        };
        return op switch
        {
            Op.Students => new Marks(Numbering.Students, Numbering.None),
            Op.Schools or Op.Regions or Op.Members => new Marks(Numbering.Schools, Numbering.None),
            Op.Matchings or Op.Lies or Op.Promotions => new Marks(Numbering.Both, Numbering.None),
            Op.ListOf or Op.TupleOf => new Marks(Numbering.None, given.All),
            Op.Index or Op.Part => given.OfItem,

            // A combination keeps the list's order within it. The permutations hold every order alike.
            Op.Combinations => new Marks(given.Order, given.All),
            _ => given,
        };
    }

    /// <summary>What the order of a list depends on, and what that of any list inside it does.</summary>
    private readonly record struct Marks(Numbering Order, Numbering Inner)
    {
        public Numbering All => Order | Inner;

        public Marks OfItem => new(Inner, Inner);

        public static Marks operator |(Marks a, Marks b) => new(a.Order | b.Order, a.Inner | b.Inner);
    }
}
