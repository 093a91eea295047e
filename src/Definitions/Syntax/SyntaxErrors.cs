using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Words the place where parsing stopped. Most often it is good Python that the subset leaves out.</summary>
internal static class SyntaxErrors
{
    public const string AReturn = "a return";

    public static InputException At(List<Token> tokens, int index, string expected)
    {
        var token = tokens[index];
        var before = index == 0 ? null : tokens[index - 1];
        if (expected == AReturn && token.Kind != TokenKind.UnevenIndent)
            return before!.Position.Error("the def ends here without a return.");
        return token.Position.Error(OutsideSubset(token, before, expected) ?? Unexpected(token, expected));
    }

    private static string? OutsideSubset(Token token, Token? before, string expected)
    {
        var startsStatement = before is null or { Kind: TokenKind.Indent or TokenKind.Newline };
        var wantsDef = expected == "\"def\"";
        return (token.Kind, token.Text) switch
        {
            (TokenKind.UnevenIndent, _) => "this line is indented differently from the one before.",
            (TokenKind.Indent, _) when wantsDef => "this line belongs to no def. A def ends with its one return.",
            (TokenKind.String, _) => "there are no strings, apart from a docstring at the start of a def.",
            (TokenKind.Symbol, _) when Refused(token.Text, startsStatement) is { } reason => reason,
            _ when wantsDef => "a file holds only comments and defs. For a constant, write a def without parameters.",
            (TokenKind.Symbol, "=") when expected == "\")\"" =>
                "parameters and arguments go by position, without names or defaults. To compare, write \"==\".",
            (TokenKind.Symbol, ":") when expected == "\"]\"" || before?.Text == "[" => "there are no slices.",
            (TokenKind.Symbol, ":") when expected == "\")\"" => "there are no type annotations.",
            (TokenKind.Symbol, "*") when before?.Text is "(" or "," or "[" => "there is no unpacking with \"*\".",
            (TokenKind.Symbol, "(" or "[") when expected == "\"=\"" =>
                "a body holds only assignments to names and one return.",
            _ => null,
        };
    }

    private static string? Refused(string symbol, bool startsStatement) =>
        symbol switch
        {
            "import" or "from" => "there is no import. combinations and permutations need none.",
            "while" => "there are no loops. Use all, any, sum or a list comprehension.",
            "for" when startsStatement => "there are no loops. Use all, any, sum or a list comprehension.",
            "if" or "elif" or "else" when startsStatement =>
                "there is no if statement. Write \"a if condition else b\".",
            "def" when startsStatement => "a def cannot stand inside another.",
            "lambda" => "there is no lambda. Write a def.",
            "." => "there are no attributes or methods.",
            "/" => "there are no fractions. \"//\" divides and rounds down, or multiply both sides.",
            "%" => "there is no \"%\". Write a - a // b * b.",
            "**" => "there is no \"**\". Multiply instead.",
            "{" => "there are no sets or dictionaries. Use a list.",
            "&" or "|" or "^" or "~" or "!" => $"there is no \"{symbol}\". Use and, or, not and !=.",
            "->" => "there are no type annotations.",
            ";" => "write one statement a line.",
            "+=" or "-=" or "*=" or "//=" or "/=" or "%=" or "**=" or "&=" or "|=" or "^=" or ":=" =>
                $"there is no \"{symbol}\". Assign with \"=\", on a line of its own.",
            "as"
            or "assert"
            or "async"
            or "await"
            or "break"
            or "class"
            or "continue"
            or "del"
            or "except"
            or "finally"
            or "global"
            or "nonlocal"
            or "pass"
            or "raise"
            or "try"
            or "with"
            or "yield"
            or "<<"
            or ">>"
            or "@" => $"\"{symbol}\" is not in the language of definitions.",
            _ => null,
        };

    private static string Unexpected(Token token, string expected)
    {
        var found = token.Kind switch
        {
            TokenKind.Newline => "the line ends",
            TokenKind.End => "the file ends",
            TokenKind.Indent => "the line is indented",
            _ => $"found {Words.Quote(token.Text)}",
        };
        return $"expected {expected}, but {found}.";
    }
}
