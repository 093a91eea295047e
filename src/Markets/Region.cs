namespace Constrained.Markets;

/// <summary>A set of schools with a joint capacity, a joint minimum, or both.</summary>
public readonly record struct Region
{
    private readonly Market market;

    internal Region(Market market, int index) => (this.market, Index) = (market, index);

    /// <summary>Its position in <see cref="Market.Regions"/>.</summary>
    public int Index { get; }

    /// <summary>Its name, unique among the regions.</summary>
    public string Name => Quota.Name;

    /// <summary>The schools in it.</summary>
    public IReadOnlyList<School> Schools
    {
        get
        {
            var (owner, schools) = (market, Quota.Schools);
            return new IndexedView<School>(schools.Length, position => new School(owner, schools[position]));
        }
    }

    /// <summary>The most students its schools take together, or null for no cap.</summary>
    public int? Capacity => Quota.HasCapacity ? Quota.Capacity : null;

    /// <summary>The fewest students its schools must get together.</summary>
    public int Minimum => Quota.Minimum;

    /// <summary>The one type of student that its quotas count, or null if they count everyone.</summary>
    public string? Type => market.Roster.NameOf(Quota.Type);

    private RegionQuota Quota => market.Quotas.Regions[Index];

    /// <summary>Its name.</summary>
    public override string ToString() => Name;
}
