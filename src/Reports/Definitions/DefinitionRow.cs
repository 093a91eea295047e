using System.Text.Json;
using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A name that commands take, or a helper.</summary>
/// <param name="Name">As typed, without arguments.</param>
/// <param name="Kind">Null for a helper.</param>
/// <param name="Description">One sentence, or nothing.</param>
/// <param name="Entry">Its def, or null if it is built in.</param>
internal sealed record DefinitionRow(string Name, DefinitionKind? Kind, string Description, Entry? Entry = null)
{
    public string Usage => Kind is null ? Entry!.Def.Signature : Entry?.Usage ?? Name;

    public string KindName => Kind is { } kind ? Vocabulary.Name(kind) : "helper";

    /// <summary>"built-in", "shipped", or the user's file.</summary>
    public string Origin =>
        Entry is null ? "built-in"
        : Entry.IsShipped ? "shipped"
        : Entry.File.Source.Name;

    /// <summary>The user's definitions, then the built-in and the shipped ones that they do not hide.</summary>
    public static List<DefinitionRow> All(DefinitionSet definitions)
    {
        var defined = definitions.Entries.ToLookup(entry => entry.IsShipped, Of);
        return [.. defined[false], .. BuiltIn.Where(row => !definitions.Declares(row.Name)), .. defined[true]];
    }

    /// <summary>The name may be a helper's, and may have arguments.</summary>
    /// <exception cref="InputException">Nothing has this name.</exception>
    public static DefinitionRow Named(string name, DefinitionSet definitions)
    {
        var bare = Spelt.OnCommandLine(Spelt.AsDef(name));
        var builtIn = definitions.Declares(name) ? null : BuiltIn.FirstOrDefault(row => row.Name == bare);
        if ((builtIn ?? (definitions.FindEntry(name) is { } entry ? Of(entry) : null)) is { } found)
            return found;
        var hint = Spelling.Hint(bare, All(definitions).Select(row => row.Name));
        throw new InputException($"unknown definition {Words.Quote(name)}.{hint} Leave out the name to list them all.");
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        json.WriteString("name", Name);
        json.WriteString("usage", Usage);
        json.WriteString("kind", KindName);
        json.WriteString("origin", Origin);
        json.WriteString("description", Description);
    }

    private static IEnumerable<DefinitionRow> BuiltIn =>
        [
            .. BuiltIns.AllProperties.Select(property => new DefinitionRow(
                property.Name,
                property is MechanismProperty ? DefinitionKind.Axiom : DefinitionKind.Property,
                property.Description
            )),
            .. BuiltIns.Measures.Select(measure => new DefinitionRow(
                measure.Name,
                DefinitionKind.Measure,
                measure.Description
            )),
            new(
                Profiles.Greedy,
                DefinitionKind.Measure,
                "For --minimize: rank-or-worse:2, then rank-or-worse:3, and so on."
            ),
            new(
                Profiles.Generous,
                DefinitionKind.Measure,
                "For --minimize: the same from the last rank to the second."
            ),
        ];

    private static DefinitionRow Of(Entry entry) => new(entry.Name, entry.Kind, entry.Description, entry);
}
