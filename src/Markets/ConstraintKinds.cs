namespace Constrained.Markets;

/// <summary>
/// What a market has beyond the schools' capacities. Code that reasons about constraints names the kinds that it is
/// sound for. Eligibility needs no kind, since an ineligible pair is not acceptable, and reserves constrain nothing.
/// </summary>
[Flags]
internal enum ConstraintKinds
{
    None = 0,

    /// <summary>A region without a type has a capacity.</summary>
    RegionalCaps = 1,

    /// <summary>Some regions without a type share a school, and of any two that do, one contains the other.</summary>
    NestedRegions = 2,

    /// <summary>Two regions without a type share a school and neither contains the other.</summary>
    OverlappingRegions = 4,

    /// <summary>A school that cannot close has a minimum.</summary>
    SchoolMinimums = 8,

    /// <summary>A region without a type has a minimum.</summary>
    RegionalMinimums = 16,

    /// <summary>A school may close and has a minimum of two or more. A lower one allows every load.</summary>
    ClosableSchools = 32,

    /// <summary>A region that counts one type has a capacity.</summary>
    TypeCaps = 64,

    /// <summary>A region that counts one type has a minimum.</summary>
    TypeMinimums = 128,

    /// <summary>A region that counts one type has a quota and several schools.</summary>
    TypedGroups = 256,
    Ceilings = 512,
    Ratio = 1024,
    FixedStudents = 2048,

    Minimums = SchoolMinimums | RegionalMinimums,
    AnyRegionalCaps = RegionalCaps | NestedRegions | OverlappingRegions,
    TypeQuotas = TypeCaps | TypeMinimums | TypedGroups,

    /// <summary>Everything that a file of format 1 can state.</summary>
    Classic = AnyRegionalCaps | Minimums,
    All = Classic | ClosableSchools | TypeQuotas | Ceilings | Ratio | FixedStudents,
}
