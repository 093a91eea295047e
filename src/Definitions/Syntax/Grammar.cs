using Pidgin;
using static Pidgin.Parser;
using Tokens = Pidgin.Parser<Constrained.Definitions.Token>;

namespace Constrained.Definitions;

/// <summary>
/// The subset of Python's grammar. It never backtracks, and it recurses only at brackets, whose depth the lexer limits:
/// chains of operators are read as lists and then folded.
/// </summary>
internal static class Grammar
{
    private static readonly Parser<Token, Token> Newline = Of(TokenKind.Newline).Labelled("the end of the line");
    private static readonly Parser<Token, Token> Indent = Of(TokenKind.Indent).Labelled("an indented line");
    private static readonly Parser<Token, Token> Name = Of(TokenKind.Name).Labelled("a name");
    private static readonly Parser<Token, Token> Comma = Symbol(",");

    private static readonly Parser<Token, Node> Nested = Rec(() => Expression!);
    private static readonly Parser<Token, Node> NestedDisjunction = Rec(() => Disjunction!);
    private static readonly Parser<Token, Node> NestedTargets = Rec(() => Targets!);

    private static readonly Parser<Token, Node> Targets = Tupled(
        OneOf(
            Name.Select(name => new Node(NodeKind.Name, name)),
            NestedTargets.Between(Symbol("("), Symbol(")")),
            Missing<Node>("a name")
        )
    );

    private static readonly Parser<Token, Node> ForClause = Map(
        (keyword, target, source) => new Node(NodeKind.For, keyword, target, source),
        Symbol("for"),
        Targets,
        Symbol("in").Then(NestedDisjunction)
    );

    private static readonly Parser<Token, Node[]> Clauses = Map(
        (first, rest) => (Node[])[first, .. rest],
        ForClause,
        ForClause
            .Or(Map((keyword, test) => new Node(NodeKind.Filter, keyword, test), Symbol("if"), NestedDisjunction))
            .Many()
    );

    private static readonly Parser<Token, Node> Parentheses = Bracketed("(", ")", NodeKind.Tuple, NodeKind.Generator);

    private static readonly Parser<Token, Node> Atom = OneOf(
        Name.Select(name => new Node(NodeKind.Name, name)),
        Of(TokenKind.Number).Select(number => new Node(NodeKind.Number, number)),
        Symbol("True", "False", "None").Select(literal => new Node(NodeKind.Literal, literal)),
        Parentheses.Select(Ungrouped),
        Bracketed("[", "]", NodeKind.List, NodeKind.Comprehension),
        Missing<Node>("a value")
    );

    private static readonly Parser<Token, Node> Primary = Map(
        (atom, trailers) => trailers.Aggregate(atom, Trailed),
        Atom,
        Parentheses
            .Or(
                Map((open, index) => new Node(NodeKind.Subscript, open, index), Symbol("["), Nested.Before(Symbol("]")))
            )
            .Many()
    );

    private static readonly Parser<Token, Node> Sum = Chain(
        Chain(Prefixed(Symbol("-", "+"), Primary), Symbol("*", "//")),
        Symbol("+", "-")
    );

    private static readonly Parser<Token, Token> Comparator = OneOf(
        Symbol("==", "!=", "<", "<=", ">", ">=", "in"),
        Symbol("not").Before(Symbol("in")).Select(not => not with { Text = "not in" }),
        Map((word, not) => not.HasValue ? word with { Text = "is not" } : word, Symbol("is"), Symbol("not").Optional())
    );

    private static readonly Parser<Token, Node> Comparison = Map(
        (first, links) => links.Any() ? new Node(NodeKind.Comparison, links.First().Token, [first, .. links]) : first,
        Sum,
        Map((comparator, right) => new Node(NodeKind.Link, comparator, right), Comparator, Sum).Many()
    );

    private static readonly Parser<Token, Node> Disjunction = Chain(
        Chain(Prefixed(Symbol("not"), Comparison), Symbol("and")),
        Symbol("or")
    );

    private static readonly Parser<Token, Node> Expression = Map(
        (first, branches) => Conditional(first, [.. branches]),
        Disjunction,
        Map(
                (keyword, test, next) => new Branch(keyword, test, next),
                Symbol("if"),
                Disjunction,
                Symbol("else").Then(Disjunction)
            )
            .Many()
    );

    private static readonly Parser<Token, Node> Return = Symbol("return").Then(Tupled(Expression));

    private static readonly Parser<Token, Node> Assignment = Map(
        (target, sign, value) => new Node(NodeKind.Assignment, sign, target, value),
        Targets,
        Symbol("="),
        Tupled(Expression)
    );

    private static readonly Parser<Token, Body> Block = Map(
        (docstring, assignments, result) =>
            new Body(docstring.HasValue ? docstring.Value.Text : "", [.. assignments], result),
        Newline.Then(Indent).Then(Of(TokenKind.String).Before(Newline).Before(NextStatement()).Optional()),
        Assignment.Before(Newline).Before(NextStatement()).Many(),
        Return
    );

    private static readonly Parser<Token, Def> Function = Map(
        (name, parameters, body, end) =>
            new Def(name, [.. parameters], body.Docstring, body.Assignments, body.Result, end),
        Symbol("def").Then(Name),
        Name.SeparatedAndOptionallyTerminated(Comma).Between(Symbol("("), Symbol(")")),
        Symbol(":").Then(Return.Select(result => new Body("", [], result)).Or(Block)),
        Newline
    );

    private static readonly Parser<Token, IEnumerable<Def>> File = Of(TokenKind.String)
        .Before(Newline)
        .Optional()
        .Then(Function.Many())
        .Before(Of(TokenKind.End).Labelled("\"def\""));

    /// <summary>The file's defs, or the first error in its syntax.</summary>
    public static Def[] Parse(SourceFile file)
    {
        var tokens = Lexer.Split(file);
        var result = File.Parse(tokens.ToArray());
        if (result.Success)
            return [.. result.Value];

        // Pidgin also lists the optional parts that were absent. What had to come is last.
        var expected = result.Error!.Expected.Last(expectation => expectation.Label is not null).Label!;
        throw SyntaxErrors.At(tokens, (int)result.Error.ErrorOffsetLong, expected);
    }

    private static Parser<Token, Token> Of(TokenKind kind) => Tokens.Token(token => token.Kind == kind);

    private static Parser<Token, Token> Symbol(params string[] texts) =>
        Tokens.Token(token => token.Kind == TokenKind.Symbol && texts.Contains(token.Text)).Labelled($"\"{texts[0]}\"");

    // The last of several alternatives, which names them all. A label on the whole would hide those inside it.
    private static Parser<Token, T> Missing<T>(string label) => Tokens.Fail<T>().Labelled(label);

    private static Parser<Token, Token> NextStatement() => Of(TokenKind.Indent).Labelled(SyntaxErrors.AReturn);

    private static Parser<Token, Node> Chain(Parser<Token, Node> operand, Parser<Token, Token> sign) =>
        Map(
            (first, rest) =>
                rest.Aggregate(first, (left, next) => new Node(NodeKind.Binary, next.Sign, left, next.Right)),
            operand,
            Map((token, right) => (Sign: token, Right: right), sign, operand).Many()
        );

    private static Parser<Token, Node> Prefixed(Parser<Token, Token> sign, Parser<Token, Node> operand) =>
        Map(
            (signs, inner) => signs.Reverse().Aggregate(inner, (node, token) => new Node(NodeKind.Unary, token, node)),
            sign.Many(),
            operand
        );

    // One item, or with a comma a tuple.
    private static Parser<Token, Node> Tupled(Parser<Token, Node> item) =>
        Map(
            (first, rest) => rest.HasValue ? new Node(NodeKind.Tuple, first.Token, [first, .. rest.Value]) : first,
            item,
            Comma.Then(item.SeparatedAndOptionallyTerminated(Comma)).Optional()
        );

    // The node's text tells "(a)" from "(a,)": it is a comma if the brackets hold one.
    private static Parser<Token, Node> Bracketed(string opener, string closer, NodeKind listed, NodeKind looped)
    {
        var afterFirst = OneOf(
            Clauses.Select(clauses => (Kind: looped, Text: opener, Nodes: clauses)),
            Comma
                .Then(Nested.SeparatedAndOptionallyTerminated(Comma))
                .Select(items => (Kind: listed, Text: ",", Nodes: items.ToArray())),
            Tokens.Return((Kind: listed, Text: opener, Nodes: Array.Empty<Node>()))
        );
        var content = Map((first, rest) => rest with { Nodes = [first, .. rest.Nodes] }, Nested, afterFirst);
        return Map(
            (open, inside) =>
                inside.HasValue
                    ? new Node(inside.Value.Kind, open with { Text = inside.Value.Text }, inside.Value.Nodes)
                    : new Node(listed, open),
            Symbol(opener),
            content.Optional().Before(Symbol(closer))
        );
    }

    private static Node Ungrouped(Node node) =>
        node is { Kind: NodeKind.Tuple, Text: "(", Children: [var only] } ? only : node;

    private static Node Trailed(Node head, Node trailer) =>
        trailer.Kind switch
        {
            NodeKind.Subscript => new Node(NodeKind.Subscript, head.Token, head, trailer.Children[0]),
            NodeKind.Generator => new Node(NodeKind.Call, head.Token, head, trailer),
            _ => new Node(NodeKind.Call, head.Token, [head, .. trailer.Children]),
        };

    // "a if p else b if q else c" groups from the right.
    private static Node Conditional(Node first, Branch[] branches)
    {
        var result = branches.Length == 0 ? first : branches[^1].Next;
        for (var index = branches.Length - 1; index >= 0; index--)
        {
            var then = index == 0 ? first : branches[index - 1].Next;
            result = new Node(NodeKind.Conditional, branches[index].Keyword, then, branches[index].Test, result);
        }
        return result;
    }

    private sealed record Branch(Token Keyword, Node Test, Node Next);

    private sealed record Body(string Docstring, Node[] Assignments, Node Result);
}
