namespace Constrained.Markets;

/// <summary>A region by index: its schools, in the order given, and its quotas.</summary>
internal sealed record RegionQuota(string Name, int[] Schools, int Capacity = RegionQuota.Unlimited, int Minimum = 0)
{
    public const int Unlimited = int.MaxValue;

    public bool HasCapacity => Capacity != Unlimited;

    /// <summary>A region without a quota is only a label, and constrains nothing.</summary>
    public bool HasQuota => HasCapacity || Minimum > 0;
}
