using System.Text;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Splits a file into Python's tokens. Those outside the subset pass, for the parser to refuse in context.</summary>
internal sealed partial class Lexer
{
    private const string Openers = "([{";
    private const string Closers = ")]}";

    private static readonly HashSet<string> Keywords =
    [
        .. "False None True and as assert async await break class continue def del elif else except".Split(' '),
        .. "finally for from global if import in is lambda nonlocal not or pass raise return try".Split(' '),
        .. "while with yield __debug__".Split(' '),
    ];

    private readonly string file;
    private readonly string text;
    private readonly List<Token> tokens = [];
    private readonly Stack<Token> open = [];
    private int line = 1;
    private int lineStart;
    private string lastIndent = "";

    private Lexer(SourceFile source)
    {
        file = source.Name;
        text = WithPlainLines(source.Text);
    }

    private bool AtStatementStart => tokens.Count == 0 || tokens[^1].Kind == TokenKind.Newline;

    public static List<Token> Split(SourceFile source) => new Lexer(source).Split();

    /// <summary>Without a byte-order mark, and with every line ended by \n, as Python reads it.</summary>
    public static string WithPlainLines(string text) =>
        text.TrimStart('\uFEFF').Replace("\r\n", "\n").Replace('\r', '\n');

    [GeneratedRegex(
        """"
            \G(?:
              (?<skip>[\ \t\f]+ | \#[^\n\0]* | \\\n)
            | (?<newline>\n)
            | [rRuU]?(?: """(?<string>(?>[^\\"\0]+|\\[^\0]|"(?!""))*)""" | '''(?<string>(?>[^\\'\0]+|\\[^\0]|'(?!''))*)'''
                       | "(?!"")(?<string>(?>[^\\"\n\0]+|\\[^\0])*)" | '(?!'')(?<string>(?>[^\\'\n\0]+|\\[^\0])*)' )
            | (?<name>[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}]*)
            | (?<number>\.?[0-9][0-9A-Za-z_.]*)
            | (?<symbol>-> | (?:\*\*|//|<<|>>|[-+*/%&|^<>=!:@])=? | [()\[\]{},.;~])
            )
            """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Lexeme { get; }

    [GeneratedRegex("^(0(_?0)*|[1-9](_?[0-9])*)$")]
    private static partial Regex WholeNumber { get; }

    [GeneratedRegex(@"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|(?<broken>[xuUN])|.)")]
    private static partial Regex Escapes { get; }

    private List<Token> Split()
    {
        for (var offset = 0; offset < text.Length; offset += Take(offset))
        {
            if (AtStatementStart && text[offset] == '\\')
                throw At(offset).Error("a statement cannot begin with a backslash.");
        }
        if (open.TryPeek(out var bracket))
            throw bracket.Position.Error($"this {Words.Quote(bracket.Text)} is never closed.");
        EndStatement(text.Length);
        tokens.Add(new Token(TokenKind.End, "", At(text.Length)));
        return tokens;
    }

    // Returns the length of what it took.
    private int Take(int offset)
    {
        var match = Lexeme.Match(text, offset);
        if (!match.Success)
            throw At(offset).Error(Unreadable(offset));
        if (match.Groups["newline"].Success && open.Count == 0)
            EndStatement(offset);
        else if (match.Groups["string"] is { Success: true } content)
            AddString(content.Value, isRaw: text[offset] is 'r' or 'R', offset);
        else if (match.Groups["name"].Success)
            AddName(match.Value, offset);
        else if (match.Groups["number"].Success)
            AddNumber(match.Value, offset);
        else if (match.Groups["symbol"].Success)
            Balance(Add(TokenKind.Symbol, match.Value, offset));
        if (match.ValueSpan.LastIndexOf('\n') is >= 0 and var last)
        {
            line += match.ValueSpan.Count('\n');
            lineStart = offset + last + 1;
        }
        return match.Length;
    }

    private string Unreadable(int offset)
    {
        if (text[offset] is '"' or '\'')
            return "this string is never closed.";
        Rune.DecodeFromUtf16(text.AsSpan(offset), out var rune, out _);
        var shown = Rune.IsPunctuation(rune) || Rune.IsSymbol(rune) ? $"{Words.Quote(rune.ToString())} " : "";
        return $"the character {shown}(U+{rune.Value:X4}) has no meaning here.";
    }

    // Python takes names that differ only in width or ligatures as one.
    private void AddName(string name, int offset) =>
        Add(
            Keywords.Contains(name) ? TokenKind.Symbol : TokenKind.Name,
            name.Normalize(NormalizationForm.FormKC),
            offset
        );

    private void AddString(string content, bool isRaw, int offset)
    {
        if (!isRaw && Escapes.Matches(content).Any(escape => escape.Groups["broken"].Success))
        {
            throw At(offset)
                .Error("Python cannot read a backslash in this string. For LaTeX, put an r before the quotes.");
        }

        Add(TokenKind.String, content, offset);
    }

    private void AddNumber(string number, int offset)
    {
        if (!WholeNumber.IsMatch(number))
        {
            throw At(offset)
                .Error($"{Words.Quote(number)} is not a whole number in plain digits. There are no fractions.");
        }

        Add(TokenKind.Number, number.Replace("_", ""), offset);
    }

    private Token Add(TokenKind kind, string content, int offset)
    {
        if (AtStatementStart)
            AddIndent(offset);
        tokens.Add(new Token(kind, content, At(offset)));
        return tokens[^1];
    }

    // A body has no blocks inside it, so all its statements have one indentation.
    private void AddIndent(int offset)
    {
        var indent = text[lineStart..offset].Split('\f')[^1];
        var isUneven = lastIndent != "" && indent != lastIndent;
        if (indent != "")
            tokens.Add(new Token(isUneven ? TokenKind.UnevenIndent : TokenKind.Indent, indent, At(offset)));
        lastIndent = indent;
    }

    private void EndStatement(int offset)
    {
        if (!AtStatementStart)
            tokens.Add(new Token(TokenKind.Newline, "", At(offset)));
    }

    private void Balance(Token symbol)
    {
        if (Openers.Contains(symbol.Text))
            open.Push(symbol);
        if (open.Count > LanguageLimits.Brackets)
        {
            throw symbol.Position.Error(
                $"brackets are nested more than {LanguageLimits.Brackets} deep, which is the limit."
            );
        }

        if (!Closers.Contains(symbol.Text))
            return;
        if (!open.TryPop(out var opener))
            throw symbol.Position.Error($"this {Words.Quote(symbol.Text)} closes nothing.");
        if (Openers.IndexOf(opener.Text[0]) != Closers.IndexOf(symbol.Text[0]))
        {
            throw symbol.Position.Error(
                $"this {Words.Quote(symbol.Text)} does not match the {Words.Quote(opener.Text)} on line {opener.Position.Line}."
            );
        }
    }

    private Position At(int offset) => new(file, line, offset - lineStart + 1);
}
