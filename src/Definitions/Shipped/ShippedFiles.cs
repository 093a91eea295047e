namespace Constrained.Definitions;

/// <summary>The shipped definitions, which are resources of this assembly. A file is parsed when one of its names is needed.</summary>
internal static class ShippedFiles
{
    /// <summary>Holds the built-in properties of mechanisms, for definitions to call. Commands use the built-in ones.</summary>
    public const string BuiltIn = "built-in.py";

    private const string Keyword = "def ";

    private static readonly Subject[] Subjects =
    [
        .. typeof(ShippedFiles).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal).Select(Load),
    ];

    public static IEnumerable<ParsedFile> All => Subjects.Select(subject => subject.File.Value);

    public static IEnumerable<string> Names => Subjects.SelectMany(subject => subject.Names);

    public static ParsedFile? Defining(string name) =>
        Array.Find(Subjects, subject => subject.Names.Contains(name))?.File.Value;

    private static Subject Load(string resource)
    {
        using var reader = new StreamReader(typeof(ShippedFiles).Assembly.GetManifestResourceStream(resource)!);
        var source = new SourceFile(resource, reader.ReadToEnd());
        var headers = source.Text.Split('\n').Where(line => line.StartsWith(Keyword, StringComparison.Ordinal));
        return new Subject(
            [.. headers.Select(line => line[Keyword.Length..line.IndexOf('(')])],
            new(() => new ParsedFile(source))
        );
    }

    private sealed record Subject(string[] Names, Lazy<ParsedFile> File);
}
