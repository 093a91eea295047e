using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>A checked expression. Helpers are specialised by their arguments' types, so each node has one type.</summary>
internal abstract class Expr(DataType type, Position position)
{
    public DataType Type { get; } = type;

    public Position Position { get; } = position;

    /// <summary>The expressions directly inside it, in the order of evaluation. A called function's body is not one.</summary>
    public virtual IEnumerable<Expr> Children() => [];
}

/// <summary>A truth value as 0 or 1, a number, or None as -1.</summary>
internal sealed class Constant(long value, DataType type, Position position) : Expr(type, position)
{
    public long Value { get; } = value;
}

internal sealed class NamedMechanism(Mechanism mechanism, Position position) : Expr(DataType.Mechanism, position)
{
    public Mechanism Mechanism { get; } = mechanism;
}

internal sealed class Read(Variable variable, Position position) : Expr(variable.Type, position)
{
    public Variable Variable { get; } = variable;
}

internal sealed class Let(Variable variable, Expr value, Expr body) : Expr(body.Type, body.Position)
{
    public Variable Variable { get; } = variable;

    public Expr Value { get; } = value;

    public Expr Body { get; } = body;

    public override IEnumerable<Expr> Children() => [Value, Body];
}

internal sealed class If(Expr condition, Expr then, Expr otherwise, Position position) : Expr(then.Type, position)
{
    public Expr Condition { get; } = condition;

    public Expr Then { get; } = then;

    public Expr Else { get; } = otherwise;

    public override IEnumerable<Expr> Children() => [Condition, Then, Else];
}

internal sealed class Apply(Op op, Expr[] arguments, DataType type, Position position) : Expr(type, position)
{
    public Op Op { get; } = op;

    public Expr[] Arguments { get; } = arguments;

    public override IEnumerable<Expr> Children() => Arguments;
}

internal sealed class Call(Function function, Expr[] arguments, Position position) : Expr(function.Body.Type, position)
{
    public Function Function { get; } = function;

    public Expr[] Arguments { get; } = arguments;

    public override IEnumerable<Expr> Children() => Arguments;
}

/// <summary>One built-in property by itself. Only <see cref="Properties.Feasible"/> asks for feasibility.</summary>
internal sealed class BuiltInProperty(Properties property, Expr matching, Position position)
    : Expr(DataType.Truth, position)
{
    public Properties Property { get; } = property;

    public Expr Matching { get; } = matching;

    public override IEnumerable<Expr> Children() => [Matching];
}

internal sealed class BuiltInMeasure(Measure measure, Expr matching, Position position)
    : Expr(DataType.Number, position)
{
    public Measure Measure { get; } = measure;

    public Expr Matching { get; } = matching;

    public override IEnumerable<Expr> Children() => [Matching];
}

/// <summary>A comprehension, with what is made of its items. The first clause is a <see cref="For"/>.</summary>
internal sealed class Loop(Fold fold, Clause[] clauses, Expr item, DataType type, Position position)
    : Expr(type, position)
{
    public Fold Fold { get; } = fold;

    public Clause[] Clauses { get; } = clauses;

    public Expr Item { get; } = item;

    /// <summary>As in all([...]): the items after the deciding one are evaluated too, which matters only for errors.</summary>
    public bool IsEager { get; init; }

    public override IEnumerable<Expr> Children() => Clauses.Select(clause => clause.Operand).Append(Item);
}

internal abstract record Clause(Expr Operand);

internal sealed record For(Variable Variable, Expr Source) : Clause(Source);

/// <summary>One name of a tuple target.</summary>
internal sealed record Bind(Variable Variable, Expr Value) : Clause(Value);

internal sealed record Where(Expr Condition) : Clause(Condition);

/// <summary>A name with one binder. Variables compare by identity.</summary>
internal sealed class Variable(string name, DataType type)
{
    public string Name { get; } = name;

    public DataType Type { get; } = type;

    /// <summary>False for one that the checker made, or that is called "_". Witnesses leave those out.</summary>
    public bool IsNamed => Name is not ("" or "_");

    public static Variable Unnamed(DataType type) => new("", type);
}

/// <summary>A def at one list of parameter types. Its body reads no variables but its own.</summary>
internal sealed class Function(string name, Variable[] parameters, Expr body)
{
    public string Name { get; } = name;

    public Variable[] Parameters { get; } = parameters;

    public Expr Body { get; } = body;
}
