using System.Globalization;
using Constrained.Markets;
using static Constrained.Definitions.Conversions;

namespace Constrained.Definitions;

/// <summary>Turns the syntax of one def into a typed tree, given its parameters' types.</summary>
internal sealed class BodyChecker(TypeChecker checker, Def def, Position? site)
{
    public Function Check(DataType[] types)
    {
        Variable[] parameters = [.. def.Parameters.Zip(types, (name, type) => new Variable(name.Text, type))];
        var locals = parameters.Aggregate(Locals.Empty, (scope, parameter) => scope.With(parameter));
        var binds = new List<Bind>();
        foreach (var assignment in def.Assignments)
        {
            var (target, value) = (assignment.Children[0], Value(assignment.Children[1], locals));
            var isRebound = target.Names().Any(name => locals.ByName.ContainsKey(name.Text));

            // Python's generators look their variables up when they are read, not when they are made.
            if (isRebound && (value.Type.IsGenerator || locals.HoldsUnreadGenerator))
            {
                throw At(target)
                    .Error("a name cannot be assigned again while a generator waits to be read. Use a new name.");
            }

            locals = locals.Bind(target, value, binds);
        }
        var body = Value(def.Result, locals);
        foreach (var bind in Enumerable.Reverse(binds))
            body = new Let(bind.Variable, bind.Value, body);
        return new Function(def.Name, parameters, body);
    }

    private static Expr Primitive(string name, Expr[] arguments, Position at)
    {
        var primitive = Primitives.Functions[name];
        DataType[] takes = [.. primitive.Takes];
        var hasQuotas = primitive.Op is Op.Load or Op.Capacity or Op.Minimum;
        if (hasQuotas && arguments[^1].Type == DataType.SchoolOrRegion)
            return OfEither(arguments, chosen => Primitive(name, chosen, at));
        if (hasQuotas && arguments[^1].Type.Kind == TypeKind.Region)
            takes[^1] = DataType.Region;
        if (primitive.Op == Op.Lies)
        {
            arguments[1] = AsList(arguments[1], "agents in lies(x, agents)");
            var agent = arguments[1].Type.Item.Kind == TypeKind.School ? DataType.School : DataType.Student;
            takes[1] = DataType.ListOf(agent, arguments[1].Type.Flavour);
        }
        var roles = primitive
            .Parameters.Split(", ")
            .Select(parameter => $"{parameter} in {name}({primitive.Parameters})");
        return new Apply(
            primitive.Op,
            [.. roles.Select((role, index) => Need(arguments[index], takes[index], role))],
            primitive.Result,
            at
        );
    }

    // The last argument is a school or a region, and which is known only when it is evaluated.
    private static Expr OfEither(Expr[] arguments, Func<Expr[], Expr> apply) =>
        arguments is [var first, var last]
            ? Once(first, matching => OfEither([last], chosen => apply([matching, .. chosen])))
            : Once(arguments[0], either => new If(
                AsTest(Part(either, 1)),
                apply([Part(either, 1)]),
                apply([Part(either, 0)]),
                either.Position
            ));

    private static Apply Outcome(Expr mechanism, Expr[] arguments, Position at)
    {
        var callee = Need(mechanism, DataType.Mechanism, "a value that is called");
        if (arguments.Length != 1)
            throw Mismatch(at, $"a mechanism takes 1 argument, a market, and is given {arguments.Length}.", mechanism);
        return new Apply(
            Op.Outcome,
            [callee, Need(arguments[0], DataType.Market, "a mechanism's argument")],
            DataType.Matching,
            at
        );
    }

    private Position At(Node node) => site ?? node.Position;

    private Expr Value(Node node, Locals locals) => checker.Admit(Typed(node, locals));

    private Expr[] Values(IEnumerable<Node> nodes, Locals locals) => [.. nodes.Select(node => Value(node, locals))];

    private Expr Typed(Node node, Locals locals)
    {
        var (at, children) = (At(node), node.Children);
        Expr Child(int index) => Value(children[index], locals);
        return node switch
        {
            { Kind: NodeKind.Name } => locals.Read(node.Text, at) ?? Global(node),
            { Kind: NodeKind.Number } => long.TryParse(node.Text, CultureInfo.InvariantCulture, out var number)
                ? Number(number, at)
                : throw Arithmetic.Overflow(at),
            { Kind: NodeKind.Literal, Text: "None" } => None(DataType.None, at),
            { Kind: NodeKind.Literal } => Truth(node.Text == "True", at),
            { Kind: NodeKind.Unary, Text: "not" } => Not(Test(children[0], locals)),
            { Kind: NodeKind.Unary } => Operators.Signed(node.Text, Child(0), at),
            { Kind: NodeKind.Binary, Text: "and" or "or" } => Operators.Logical(node.Text, Child(0), Child(1), at),
            { Kind: NodeKind.Binary } => Operators.Arithmetic(node.Text, Child(0), Child(1), at),
            { Kind: NodeKind.Comparison } => Comparison(Child(0), children[1..], locals),
            { Kind: NodeKind.Conditional } => Conditional(node, locals, Value),
            { Kind: NodeKind.List } => Folds.Listed(Values(children, locals), "the items of a list", at),
            { Kind: NodeKind.Tuple } => Tuple(Values(children, locals), at),
            { Kind: NodeKind.Subscript } => Operators.Subscript(Child(0), Child(1), at),
            { Kind: NodeKind.Call } => Call(node, locals),
            _ => Comprehension(node, locals, Value),
        };
    }

    // Where only truth matters, the operands of "and", "or" and "if" may differ in type.
    private Expr Test(Node node, Locals locals) =>
        node switch
        {
            { Kind: NodeKind.Binary, Text: "and" or "or", Children: var sides } => Operators.Logical(
                node.Text,
                Test(sides[0], locals),
                Test(sides[1], locals),
                At(node)
            ),
            { Kind: NodeKind.Conditional } => Conditional(node, locals, Test),
            _ => AsTest(Value(node, locals)),
        };

    private Expr Global(Node name) =>
        Primitives.Values.TryGetValue(name.Text, out var value)
            ? new Apply(value.Op, [], value.Result, At(name))
            : new NamedMechanism(Primitives.Mechanisms[name.Text], At(name));

    private static Apply Tuple(Expr[] parts, Position at) =>
        new(Op.TupleOf, parts, DataType.TupleOf([.. parts.Select(part => part.Type)]), at);

    private If Conditional(Node node, Locals locals, Func<Node, Locals, Expr> check)
    {
        var condition = Test(node.Children[1], locals);
        var branches = Alike(
            [check(node.Children[0], locals), check(node.Children[2], locals)],
            "the two results of \"if\""
        );
        return new If(condition, branches[0], branches[1], At(node));
    }

    // "a < b < c" is "a < b and b < c", with b evaluated once and after a.
    private Expr Comparison(Expr left, Node[] links, Locals locals)
    {
        var (link, right) = (links[0], Value(links[0].Children[0], locals));
        if (links.Length == 1)
            return Operators.Compare(link.Text, left, right, At(link));
        return Once(left, first =>
            Once(right, second =>
                Operators.Logical(
                    "and",
                    Operators.Compare(link.Text, first, second, At(link)),
                    Comparison(second, links[1..], locals),
                    At(link)
                )
            )
        );
    }

    private Loop Comprehension(Node node, Locals locals, Func<Node, Locals, Expr> checkItem)
    {
        var clauses = new List<Clause>();
        foreach (var clause in node.Children[1..])
        {
            if (clause.Kind == NodeKind.Filter)
                clauses.Add(new Where(Test(clause.Children[0], locals)));
            else
                locals = AddFor(clause, locals, clauses);
        }
        var item = checkItem(node.Children[0], locals);
        var type = DataType.ListOf(item.Type, node.Kind == NodeKind.Generator ? Flavour.Generator : Flavour.List);
        return new Loop(Fold.List, [.. clauses], item, type, At(node));
    }

    private Locals AddFor(Node clause, Locals outer, List<Clause> clauses)
    {
        var target = clause.Children[0];
        var source = AsList(Value(clause.Children[1], outer), "what follows \"in\"");
        var variable = new Variable(target.Kind == NodeKind.Name ? target.Text : "", source.Type.Item);
        var inner = outer with { Loops = outer.Loops + 1 };
        clauses.Add(new For(variable, source));
        if (target.Kind == NodeKind.Name)
            return inner.With(variable);
        var binds = new List<Bind>();
        inner = inner.Bind(target, new Read(variable, At(target)), binds);
        clauses.AddRange(binds);
        return inner;
    }

    private Expr Call(Node call, Locals locals)
    {
        var (callee, at) = (call.Children[0], At(call));
        Expr[] Arguments() => Values(call.Children[1..], locals);
        if (callee.Kind != NodeKind.Name || locals.ByName.ContainsKey(callee.Text))
            return Outcome(Value(callee, locals), Arguments(), at);
        if (checker.Names.Find(callee, def) is { } helper)
            return CallOf(helper, Arguments(), at);
        var name = callee.Text;
        if (name is "all" or "any" && call.Children[1].Kind is NodeKind.Generator or NodeKind.Comprehension)
            return Folds.Call(name, [Comprehension(call.Children[1], locals, Test)], at);
        if (Primitives.OverSequences.ContainsKey(name))
            return Folds.Call(name, Arguments(), at);
        if (Primitives.Functions.ContainsKey(name))
            return Primitive(name, Arguments(), at);
        if (Primitives.Mechanisms.ContainsKey(name))
            return Outcome(Global(callee), Arguments(), at);
        var matching = Need(Arguments()[0], DataType.Matching, $"m in {name}(m)");
        return Primitives.BuiltInProperties.TryGetValue(name, out var property)
            ? new BuiltInProperty(property, matching, at)
            : new BuiltInMeasure(Primitives.BuiltInMeasures[name], matching, at);
    }

    private Call CallOf(Def helper, Expr[] arguments, Position at)
    {
        const string Note = " It is called at ";
        DataType[] types = [.. arguments.Select(argument => argument.Type)];
        var entersShipped = checker.Names.IsShipped(helper) && !checker.Names.IsShipped(def);
        try
        {
            var function = checker.Specialise(
                helper,
                types,
                entersShipped ? at with { Within = helper.Signature } : site
            );
            return new Call(function, arguments, at);
        }
        catch (InputException error)
            when (types.Length > 0 && !checker.Names.IsShipped(helper) && !error.Message.Contains(Note))
        {
            throw new InputException(
                $"{error.Message}{Note}{at} with {Words.List(types.Select(type => type.ToString()))}."
            );
        }
    }
}
