using System.Text;
using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>A file's defs by name.</summary>
internal sealed class ParsedFile
{
    private readonly Dictionary<string, Def> byName = [];

    public ParsedFile(SourceFile source)
    {
        if (Encoding.UTF8.GetByteCount(source.Text) > LanguageLimits.FileBytes)
            throw SourceFiles.TooLarge(source.Name);
        Source = source;
        Defs = Grammar.Parse(source);
        foreach (var def in Defs.Where(def => !byName.TryAdd(def.Name, def)))
        {
            throw def.Position.Error(
                $"{Words.Quote(def.Name)} is already defined on line {byName[def.Name].Position.Line}."
            );
        }
    }

    public SourceFile Source { get; }

    public Def[] Defs { get; }

    public Def? Find(string name) => byName.GetValueOrDefault(name);

    public bool Holds(Def def) => Find(def.Name) == def;

    public string TextOf(Def def) =>
        string.Join('\n', Lexer.WithPlainLines(Source.Text).Split('\n')[(def.Position.Line - 1)..def.LastLine]);
}
