using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The properties that a question requires: built-in ones as flags, and defined ones in the order given.</summary>
internal readonly struct Demands : IEquatable<Demands>
{
    private readonly Property[]? defined;

    public Demands(Properties builtIn) => BuiltIn = builtIn;

    public Demands(IEnumerable<Property> properties)
    {
        var all = properties.Distinct().ToList();
        BuiltIn = all.Aggregate(Properties.Feasible, (set, property) => set | property.Flag);
        defined = [.. all.Except(BuiltIns.AllProperties)];
    }

    public Properties BuiltIn { get; }

    public IReadOnlyList<Property> Defined => defined ?? [];

    /// <summary>Feasibility is implied, and is not among them.</summary>
    public IEnumerable<Property> All => BuiltIn.Criteria().Concat(Defined);

    /// <summary>Those that one matching can refute.</summary>
    public Demands OfMatching => new(All.OfType<MatchingProperty>());

    public bool IsEmpty => BuiltIn == Properties.Feasible && Defined.Count == 0;

    public Reads Reads => All.Aggregate(Reads.None, (reads, property) => reads | property.Reads);

    public static implicit operator Demands(Properties builtIn) => new(builtIn);

    public static bool operator ==(Demands left, Demands right) => left.Equals(right);

    public static bool operator !=(Demands left, Demands right) => !left.Equals(right);

    public Demands And(Demands others) =>
        Defined.Count + others.Defined.Count == 0 ? new(BuiltIn | others.BuiltIn) : new(All.Concat(others.All));

    public Demands Without(Demands others) =>
        Defined.Count == 0 ? new(BuiltIn & ~others.BuiltIn) : new(All.Except(others.All));

    public bool Has(Demands wanted) => wanted.Without(this).IsEmpty;

    /// <summary>The name of each; "feasible" alone if there is none.</summary>
    public IEnumerable<string> Names() => All.DefaultIfEmpty(BuiltIns.Feasible).Select(property => property.Name);

    /// <summary>As prose: "fair and strongly nonwasteful".</summary>
    public string InWords() => Words.List(All.DefaultIfEmpty(BuiltIns.Feasible).Select(property => property.InWords));

    public bool Equals(Demands other) => Has(other) && other.Has(this);

    public override bool Equals(object? obj) => obj is Demands other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(BuiltIn, Defined.Count);

    public override string ToString() => string.Join(',', Names());
}
