namespace Constrained.Markets;

/// <summary>A region by index: its schools, in the order given, its quotas, and the type that they count, if only one.</summary>
internal sealed record RegionQuota(
    string Name,
    int[] Schools,
    int Capacity = RegionQuota.Unlimited,
    int Minimum = 0,
    int Type = Roster.NoType
)
{
    public const int Unlimited = int.MaxValue;

    public bool HasCapacity => Capacity != Unlimited;

    /// <summary>A region without a quota is only a label, and constrains nothing.</summary>
    public bool HasQuota => HasCapacity || Minimum > 0;

    public bool IsTyped => Type != Roster.NoType;
}
