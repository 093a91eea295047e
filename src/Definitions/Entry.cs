using System.Text.RegularExpressions;

namespace Constrained.Definitions;

/// <summary>A def as it is listed. A helper has no signature.</summary>
internal sealed partial record Entry(Def Def, Signature? Signature, ParsedFile File, bool IsShipped)
{
    public string Name => Spelt.OnCommandLine(Def.Name);

    public DefinitionKind? Kind => Signature?.Kind;

    /// <summary>The parameters after m or f.</summary>
    public IEnumerable<string> Parameters => Def.Parameters.Skip(1).Select(parameter => parameter.Text);

    /// <summary>"envy-free-up-to:K"</summary>
    public string Usage => string.Join(':', [Name, .. Parameters.Select(parameter => parameter.ToUpperInvariant())]);

    public string Description => Blanks.Replace(EscapedQuote.Replace(Def.Docstring, "$1"), " ").Trim();

    [GeneratedRegex(@"(\s|\\\n)+")]
    private static partial Regex Blanks { get; }

    [GeneratedRegex("""\\(["'\\])""")]
    private static partial Regex EscapedQuote { get; }
}
