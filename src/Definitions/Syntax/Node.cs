namespace Constrained.Definitions;

internal enum NodeKind
{
    Name,
    Number,

    /// <summary>True, False or None.</summary>
    Literal,
    Unary,
    Binary,

    /// <summary>The first operand, then a link for each further one.</summary>
    Comparison,

    /// <summary>An operator of a comparison, and the operand after it.</summary>
    Link,

    /// <summary>Then, condition, else.</summary>
    Conditional,
    List,
    Tuple,
    Subscript,

    /// <summary>What is called, then the arguments.</summary>
    Call,

    /// <summary>The item, then the clauses.</summary>
    Comprehension,
    Generator,

    /// <summary>Target and source.</summary>
    For,
    Filter,

    /// <summary>Target and value.</summary>
    Assignment,
}

/// <summary>A piece of syntax, before names are resolved. An operation stands at its operator, all else at its start.</summary>
internal sealed class Node(NodeKind kind, Token token, params Node[] children)
{
    public NodeKind Kind { get; } = kind;

    public Token Token { get; } = token;

    public Node[] Children { get; } = children;

    public string Text => Token.Text;

    public Position Position => Token.Position;

    /// <summary>The names in a target.</summary>
    public IEnumerable<Node> Names() => Kind == NodeKind.Name ? [this] : Children.SelectMany(child => child.Names());
}

/// <summary>A def as written.</summary>
internal sealed class Def(Token name, Token[] parameters, string docstring, Node[] assignments, Node result, Token end)
{
    public string Name => name.Text;

    public Position Position => name.Position;

    public Token[] Parameters { get; } = parameters;

    public string Docstring { get; } = docstring;

    public Node[] Assignments { get; } = assignments;

    public Node Result { get; } = result;

    public int LastLine => end.Position.Line;

    public string Signature => $"{Name}({string.Join(", ", Parameters.Select(parameter => parameter.Text))})";
}
