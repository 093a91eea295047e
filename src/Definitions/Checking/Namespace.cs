using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>Finds the def that a name means. A user's defs hide all other names, except from the shipped definitions.</summary>
internal sealed class Namespace(ParsedFile[] files)
{
    private readonly Dictionary<Def, ParsedFile> homes = files
        .SelectMany(file => file.Defs.Select(def => KeyValuePair.Create(def, file)))
        .ToDictionary();

    public ParsedFile[] Files { get; } = files;

    public bool IsShipped(Def def) => !homes.ContainsKey(def);

    public ParsedFile FileOf(Def def) => homes.GetValueOrDefault(def) ?? ShippedFiles.Defining(def.Name)!;

    /// <summary>As read inside <paramref name="reader"/>. Null for a primitive or an unknown name.</summary>
    public Def? Find(Node name, Def reader) =>
        homes.TryGetValue(reader, out var home)
            ? home.Find(name.Text) ?? Find(name.Text, name.Position.Error)
            : FindShipped(name.Text);

    /// <summary>As read from outside the files. <paramref name="error"/> is for a name that several of them define.</summary>
    public Def? Find(string name, Func<string, InputException> error)
    {
        var found = Files.Select(file => file.Find(name)).OfType<Def>().ToList();
        if (found.Count > 1)
            throw error($"{Words.Quote(name)} is defined both at {found[0].Position} and at {found[1].Position}.");
        return found.FirstOrDefault() ?? FindShipped(name);
    }

    public IEnumerable<string> Names() =>
        homes.Keys.Select(def => def.Name).Concat(Primitives.Names).Concat(ShippedFiles.Names);

    private static Def? FindShipped(string name) =>
        Primitives.Contains(name) ? null : ShippedFiles.Defining(name)?.Find(name);
}
