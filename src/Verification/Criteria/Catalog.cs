using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Finds criteria by the names that users type: in her own files, then among the built-in ones, then among the shipped.</summary>
internal sealed class Catalog
{
    private readonly Criterion[] builtIn = [.. BuiltIns.AllProperties, .. BuiltIns.Measures];
    private readonly DefinitionSet? own;

    private Catalog(DefinitionSet? own) => this.own = own;

    /// <summary>What every command knows without a file of definitions.</summary>
    public static Catalog Standard { get; } = new(null);

    public DefinitionSet Definitions => own ?? DefinitionSet.Shipped;

    public static Catalog Of(DefinitionSet definitions) => definitions.Files.Count == 0 ? Standard : new(definitions);

    /// <exception cref="InputException">Nothing has this name, or its arguments are wrong.</exception>
    public Criterion Find(string name) => Find<Criterion>(name, "property or measure");

    /// <summary>A comma-separated list of properties, axioms and statements.</summary>
    public Demands Require(string list) =>
        new(list.Split(',').Select(name => Find<Property>(name, "property").AsProperty()));

    /// <summary>A comma-separated list of measures.</summary>
    public List<MatchingMeasure> Measures(string list) =>
        [.. list.Split(',').Select(name => Find<MatchingMeasure>(name, "measure").AsMeasure())];

    // The type only chooses the names that an error offers.
    private Criterion Find<TOffered>(string typed, string what)
        where TOffered : Criterion
    {
        var name = typed.Trim();
        if (own?.Declares(name) != true && BuiltInNamed(name.Replace('_', '-')) is { } known)
            return known;
        if (Definitions.Find(name) is { } defined)
            return defined.Criterion();
        var offered = builtIn.OfType<TOffered>().Select(criterion => criterion.Name).ToList();
        var hint = Spelling.Hint(name.Split(':')[0], [.. offered, .. Definitions.Names]);
        throw new InputException(
            $"unknown {what} {Words.Quote(typed)}.{hint} The choices are {Words.List(offered)}, and those that the definitions command lists."
        );
    }

    private Criterion? BuiltInNamed(string name) =>
        Array.Find(builtIn, criterion => criterion.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
