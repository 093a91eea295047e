using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Finds properties and measures by the names that users type.</summary>
internal sealed class Catalog
{
    private readonly Criterion[] builtIn = [.. BuiltIns.AllProperties, .. BuiltIns.Measures];

    /// <summary>What every command knows without a file of definitions.</summary>
    public static Catalog Standard { get; } = new();

    /// <exception cref="InputException">Nothing has this name.</exception>
    public Criterion Find(string name) => Find<Criterion>(name, "property or measure");

    /// <summary>A comma-separated list of properties.</summary>
    public Demands Require(string list) => new(list.Split(',').Select(name => Find<Property>(name, "property")));

    /// <summary>A comma-separated list of measures.</summary>
    public List<MatchingMeasure> Measures(string list) =>
        [.. list.Split(',').Select(name => Find<MatchingMeasure>(name, "measure"))];

    private T Find<T>(string name, string what)
        where T : Criterion
    {
        var choices = builtIn.OfType<T>().ToList();
        if (choices.Find(known => known.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found)
            return found;
        var names = choices.ConvertAll(known => known.Name);
        throw new InputException(
            $"unknown {what} {Words.Quote(name)}.{Spelling.Hint(name, names)} The choices are {Words.List(names)}."
        );
    }
}
