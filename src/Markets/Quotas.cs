namespace Constrained.Markets;

/// <summary>All the constraints of a market, by index. Sweeps make millions of these, so construction avoids LINQ.</summary>
internal sealed class Quotas
{
    public const int NoTarget = -1;

    private bool? isMConvex;

    /// <summary>Takes parts that are already valid. <paramref name="minimum"/> is as stated, also where a school may close.</summary>
    public Quotas(
        int[] capacity,
        int[]? minimum = null,
        int[]? target = null,
        RegionQuota[]? regions = null,
        bool[]? mayClose = null,
        Reserve[][]? reserves = null,
        int[][]? ceilings = null,
        Ratio? ratio = null,
        Roster? roster = null
    )
    {
        var schools = capacity.Length;
        Capacity = capacity;
        MinimumIfOpen = minimum ?? new int[schools];
        MayClose = mayClose ?? new bool[schools];
        Minimum = HardMinimums();
        Target = target ?? Repeated(NoTarget, schools);
        Regions = regions ?? [];
        RegionsOf = IndexRegions();
        Reserves = reserves ?? Repeated<Reserve[]>([], schools);
        Ceilings = ceilings ?? [];
        Ratio = ratio;
        Roster = roster ?? Roster.None;
        foreach (var seats in Minimum)
            MinimumSum += seats;
        HasTargets = Target.AsSpan().ContainsAnyExcept(NoTarget);
        HasReserves = reserves is not null && Array.Exists(reserves, atSchool => atSchool.Length > 0);
        Kinds = KindsOfSchools() | KindsOfRegions() | ShapeOfRegions() | KindsOfMarket();
    }

    public int[] Capacity { get; }

    /// <summary>What each school must get in every feasible matching, which is 0 where it may close.</summary>
    public int[] Minimum { get; }

    /// <summary>Each school's minimum as stated.</summary>
    public int[] MinimumIfOpen { get; }

    public bool[] MayClose { get; }

    public int[] Target { get; }

    /// <summary>With and without a type, in the order given.</summary>
    public RegionQuota[] Regions { get; }

    /// <summary>For each school, the regions that contain it and have a quota, in ascending order.</summary>
    public int[][] RegionsOf { get; }

    /// <summary>For each school, in the order given.</summary>
    public Reserve[][] Reserves { get; }

    /// <summary>Each has a load for every school. If there are any, the loads must fit under one of them.</summary>
    public int[][] Ceilings { get; }

    public Ratio? Ratio { get; }

    public Roster Roster { get; }

    /// <summary>Null when regions overlap, or one with a quota counts a single type.</summary>
    public RegionTree? Tree =>
        Has(ConstraintKinds.OverlappingRegions | ConstraintKinds.TypeQuotas)
            ? null
            : field ??= RegionTree.Of(Capacity.Length, Regions);

    /// <summary>Of <see cref="Minimum"/>.</summary>
    public long MinimumSum { get; }

    public bool HasTargets { get; }

    public bool HasReserves { get; }

    public ConstraintKinds Kinds { get; }

    /// <summary>Whether a school that cannot close, or a region without a type, has a minimum.</summary>
    public bool HasMinimums => Has(ConstraintKinds.Minimums);

    /// <summary>Whether it holds anything that a file of format 1 cannot, even if that constrains nothing.</summary>
    public bool IsGeneral =>
        Has(~ConstraintKinds.Classic)
        || HasReserves
        || Roster.HasTypes
        || Roster.HasEligibility
        || MayClose.Contains(true)
        || Array.Exists(Regions, region => region.IsTyped);

    /// <summary>Whether the loads within the capacities that fit under a ceiling are M♮-convex.</summary>
    public bool HasMConvexCeilings =>
        isMConvex ??= MConvexity.Holds(
            Array.ConvertAll(Ceilings, ceiling => ceiling.Zip(Capacity, Math.Min).ToArray())
        );

    /// <summary>Whether it has any of these kinds.</summary>
    public bool Has(ConstraintKinds kinds) => (Kinds & kinds) != 0;

    public bool IsIn(int school, int region) => RegionsOf[school].AsSpan().BinarySearch(region) >= 0;

    /// <summary>Whether the student, at a school of the region, counts toward its quotas.</summary>
    public bool Counts(int region, int student) =>
        !Regions[region].IsTyped || Regions[region].Type == Roster.TypeOf(student);

    /// <summary>True also when there are no ceilings.</summary>
    public bool FitsCeiling(ReadOnlySpan<int> loads)
    {
        foreach (var ceiling in Ceilings)
        {
            var school = 0;
            while (school < loads.Length && loads[school] <= ceiling[school])
                school++;
            if (school == loads.Length)
                return true;
        }
        return Ceilings.Length == 0;
    }

    public Quotas With(Roster roster) =>
        new(Capacity, MinimumIfOpen, Target, Regions, MayClose, Reserves, Ceilings, Ratio, roster);

    private static T[] Repeated<T>(T value, int count)
    {
        var values = new T[count];
        Array.Fill(values, value);
        return values;
    }

    private int[] HardMinimums()
    {
        if (!MayClose.Contains(true))
            return MinimumIfOpen;
        var hard = new int[MayClose.Length];
        for (var school = 0; school < hard.Length; school++)
            hard[school] = MayClose[school] ? 0 : MinimumIfOpen[school];
        return hard;
    }

    private int[][] IndexRegions()
    {
        var regionsOf = Repeated<int[]>([], Capacity.Length);
        if (Regions.Length == 0)
            return regionsOf;
        var unlisted = new int[Capacity.Length];
        foreach (var region in Regions)
        {
            foreach (var school in region.HasQuota ? region.Schools : [])
                unlisted[school]++;
        }
        for (var region = 0; region < Regions.Length; region++)
        {
            foreach (var school in Regions[region].HasQuota ? Regions[region].Schools : [])
            {
                if (regionsOf[school].Length == 0)
                    regionsOf[school] = new int[unlisted[school]];
                regionsOf[school][^unlisted[school]] = region;
                unlisted[school]--;
            }
        }
        return regionsOf;
    }

    private ConstraintKinds KindsOfSchools()
    {
        var kinds = MinimumSum > 0 ? ConstraintKinds.SchoolMinimums : ConstraintKinds.None;
        for (var school = 0; school < MayClose.Length; school++)
        {
            if (MayClose[school] && MinimumIfOpen[school] > 1)
                kinds |= ConstraintKinds.ClosableSchools;
        }
        return kinds;
    }

    private ConstraintKinds KindsOfRegions()
    {
        var kinds = ConstraintKinds.None;
        foreach (var region in Regions)
        {
            if (region.HasCapacity)
                kinds |= region.IsTyped ? ConstraintKinds.TypeCaps : ConstraintKinds.RegionalCaps;
            if (region.Minimum > 0)
                kinds |= region.IsTyped ? ConstraintKinds.TypeMinimums : ConstraintKinds.RegionalMinimums;
            if (region.IsTyped && region.HasQuota && region.Schools.Length > 1)
                kinds |= ConstraintKinds.TypedGroups;
        }
        return kinds;
    }

    private ConstraintKinds ShapeOfRegions()
    {
        foreach (var regions in RegionsOf)
        {
            var untyped = 0;
            foreach (var region in regions)
                untyped += Regions[region].IsTyped ? 0 : 1;
            if (untyped > 1)
            {
                var nest = RegionTree.Of(Capacity.Length, Regions) is not null;
                return nest ? ConstraintKinds.NestedRegions : ConstraintKinds.OverlappingRegions;
            }
        }
        return ConstraintKinds.None;
    }

    private ConstraintKinds KindsOfMarket() =>
        (Ceilings.Length > 0 ? ConstraintKinds.Ceilings : 0)
        | (Ratio is not null ? ConstraintKinds.Ratio : 0)
        | (Roster.HasFixed ? ConstraintKinds.FixedStudents : 0);
}
