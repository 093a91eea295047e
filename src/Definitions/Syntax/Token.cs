namespace Constrained.Definitions;

internal enum TokenKind
{
    Name,
    Number,
    String,

    /// <summary>A keyword, an operator or a bracket.</summary>
    Symbol,

    /// <summary>Begins every statement that is indented.</summary>
    Indent,

    /// <summary>Differs from that of the statement before.</summary>
    UnevenIndent,

    /// <summary>Ends every statement.</summary>
    Newline,
    End,
}

internal sealed record Token(TokenKind Kind, string Text, Position Position);
