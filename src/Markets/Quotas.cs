namespace Constrained.Markets;

/// <summary>The capacities, minimums, targets and regions of a market, by index.</summary>
internal sealed class Quotas
{
    public const int NoTarget = -1;

    public Quotas(int[] capacity, int[]? minimum = null, int[]? target = null, RegionQuota[]? regions = null)
    {
        Capacity = capacity;
        Minimum = minimum ?? new int[capacity.Length];
        Target = target ?? [.. Enumerable.Repeat(NoTarget, capacity.Length)];
        Regions = regions ?? [];
        RegionsOf = IndexRegions();
        Tree = RegionTree.Of(capacity.Length, Regions);
        MinimumSum = Minimum.Sum(seats => (long)seats);
        HasTargets = Target.Any(seats => seats != NoTarget);
        Kinds = Classify();
    }

    public int[] Capacity { get; }

    public int[] Minimum { get; }

    public int[] Target { get; }

    public RegionQuota[] Regions { get; }

    /// <summary>For each school, the regions that contain it and have a quota, in ascending order.</summary>
    public int[][] RegionsOf { get; }

    /// <summary>Null when regions overlap.</summary>
    public RegionTree? Tree { get; }

    /// <summary>Of the schools' minimums.</summary>
    public long MinimumSum { get; }

    public bool HasTargets { get; }

    public ConstraintKinds Kinds { get; }

    public bool HasMinimums => (Kinds & ConstraintKinds.Minimums) != 0;

    public bool IsIn(int school, int region) => RegionsOf[school].AsSpan().BinarySearch(region) >= 0;

    private int[][] IndexRegions()
    {
        var lists = new List<int>?[Capacity.Length];
        for (var region = 0; region < Regions.Length; region++)
        {
            foreach (var school in Regions[region].HasQuota ? Regions[region].Schools : [])
                (lists[school] ??= []).Add(region);
        }
        return Array.ConvertAll(lists, list => list?.ToArray() ?? []);
    }

    private ConstraintKinds Classify()
    {
        var kinds = MinimumSum > 0 ? ConstraintKinds.SchoolMinimums : ConstraintKinds.None;
        if (Regions.Any(region => region.HasCapacity))
            kinds |= ConstraintKinds.RegionalCaps;
        if (Regions.Any(region => region.Minimum > 0))
            kinds |= ConstraintKinds.RegionalMinimums;
        if (RegionsOf.Any(regions => regions.Length > 1))
            kinds |= Tree is null ? ConstraintKinds.OverlappingRegions : ConstraintKinds.NestedRegions;
        return kinds;
    }
}
