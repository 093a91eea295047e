namespace Constrained.Markets;

/// <summary>What a market has beyond the schools' capacities.</summary>
[Flags]
internal enum ConstraintKinds
{
    None = 0,
    RegionalCaps = 1,

    /// <summary>Some regions share a school, and of any two that do, one contains the other.</summary>
    NestedRegions = 2,

    /// <summary>Two regions share a school and neither contains the other.</summary>
    OverlappingRegions = 4,
    SchoolMinimums = 8,
    RegionalMinimums = 16,
    Minimums = SchoolMinimums | RegionalMinimums,
}
