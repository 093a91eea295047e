using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The quotas of a <see cref="QuotaSpace"/> while they are undecided, with one unknown for each factor.</summary>
internal sealed class OpenQuotas
{
    /// <summary>The kinds of constraint that it can state.</summary>
    public const ConstraintKinds Handled =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio;

    private readonly Knowledge known;
    private readonly QuotaSpace space;
    private readonly Unknown[] unknowns;
    private readonly int students;

    // For each factor, the first choice under each of its options.
    private readonly QuotaChoice[][] variants;

    // By the loads, as the digits of a number.
    private readonly Dictionary<int, Query> fitsCeiling = [];
    private readonly int ceilingFactor;

    public OpenQuotas(Knowledge known, QuotaSpace space, Unknown[] unknowns, int students)
    {
        this.known = known;
        this.space = space;
        this.unknowns = unknowns;
        this.students = students;
        variants = Array.ConvertAll(space.Factors, options => Array.ConvertAll(options, option => option(space.First)));
        ceilingFactor = Array.FindIndex(variants, options => options[^1].Ceilings != options[0].Ceilings);
        Fixed = space.First.ToQuotas();
        Schools = space.First.Schools;
        Capacity = Each(Schools, (choice, school) => choice.Capacity[school]);
        Minimum = Each(Schools, (choice, school) => choice.Minimum[school]);
        HardMinimum = Each(Schools, (choice, school) => Fixed.MayClose[school] ? 0 : choice.Minimum[school]);
        Target = Each(Schools, (choice, school) => Math.Max(choice.Target?[school] ?? 0, 0));
        RegionCapacity = Each(Fixed.Regions.Length, (choice, region) => choice.Regions[region].Capacity);
        RegionMinimum = Each(Fixed.Regions.Length, (choice, region) => choice.Regions[region].Minimum);
        var types = Fixed.Roster.TypeNames.Length;
        Reserve =
        [
            .. Enumerable
                .Range(0, Schools)
                .Select(school => Each(types, (choice, type) => choice.Reserves?[school][type] ?? 0)),
        ];
        OfType =
        [
            .. Enumerable
                .Range(0, types)
                .Select(type =>
                    Set.Of(Enumerable.Range(0, students).Where(student => Fixed.Roster.TypeOf(student) == type))
                ),
        ];
        Members = Array.ConvertAll(Fixed.Regions, region => Set.Of(region.Schools));
        Places = Array.ConvertAll(Fixed.Regions, PlacesOf);
    }

    /// <summary>One choice of the space. Only what they all share may be read from it: regions, types, the ratio, who may close.</summary>
    public Quotas Fixed { get; }

    public int Schools { get; }

    public OpenQuota[] Capacity { get; }

    /// <summary>While the school is open.</summary>
    public OpenQuota[] Minimum { get; }

    /// <summary>0 where the school may close.</summary>
    public OpenQuota[] HardMinimum { get; }

    /// <summary>0 where there is none.</summary>
    public OpenQuota[] Target { get; }

    public OpenQuota[] RegionCapacity { get; }

    public OpenQuota[] RegionMinimum { get; }

    /// <summary>By school, then by type.</summary>
    public OpenQuota[][] Reserve { get; }

    /// <summary>The students of each type.</summary>
    public Set[] OfType { get; }

    /// <summary>The schools of each region.</summary>
    public Set[] Members { get; }

    /// <summary>For each region, all whom it would count at each of its schools.</summary>
    public Seating[] Places { get; }

    public bool SchoolAllows(Seating seating, int school) => Capacity[school].IsAtLeast(seating.Load(school));

    public bool RegionAllows(Seating seating, int region) =>
        RegionCapacity[region].IsAtLeast(seating.CountIn(Places[region]));

    /// <summary>Whether the caps around one school hold: its own, its regions' and the ceilings.</summary>
    public bool CapsAllow(Seating seating, int school)
    {
        if (!SchoolAllows(seating, school))
            return false;
        foreach (var region in Fixed.RegionsOf[school])
        {
            if (!RegionAllows(seating, region))
                return false;
        }

        return FitsCeiling(seating);
    }

    public bool FitsCeiling(Seating seating) => Fixed.Ceilings.Length == 0 || AskCeilings(seating);

    public bool KeepsRatio(Seating seating)
    {
        if (Fixed.Ratio is not { } ratio)
            return true;
        var least = int.MaxValue;
        var greatest = 0;
        for (var school = 0; school < Schools; school++)
        {
            least = Math.Min(least, seating.Load(school));
            greatest = Math.Max(greatest, seating.Load(school));
        }

        return ratio.Allows(least, greatest);
    }

    public bool MeetsMinimum(Seating seating, int school) =>
        (seating.At(school).IsEmpty && Fixed.MayClose[school]) || Minimum[school].IsAtMost(seating.Load(school));

    public bool MeetsRegionMinimum(Seating seating, int region) =>
        RegionMinimum[region].IsAtMost(seating.CountIn(Places[region]));

    /// <summary>How many more students the minimums need, at the schools that are open or cannot close.</summary>
    public int Unmet(Seating seating)
    {
        var unmet = 0;
        for (var school = 0; school < Schools; school++)
        {
            if (!MeetsMinimum(seating, school))
                unmet += Minimum[school].Decide() - seating.Load(school);
        }

        return unmet;
    }

    public bool AreMetBy(Seating seating)
    {
        for (var school = 0; school < Schools; school++)
        {
            if (!SchoolAllows(seating, school) || !MeetsMinimum(seating, school))
                return false;
        }

        for (var region = 0; region < Places.Length; region++)
        {
            if (!RegionAllows(seating, region) || !MeetsRegionMinimum(seating, region))
                return false;
        }

        return FitsCeiling(seating) && (Fixed.Ratio is null || (seating.Count == students && KeepsRatio(seating)));
    }

    /// <summary>The number of a choice that is still open.</summary>
    public long Member(int pick)
    {
        var number = 0L;
        foreach (var unknown in unknowns)
            number = (number * unknown.Values) + known.ValueOf(unknown, pick);
        return number;
    }

    public QuotaChoice Choice(long number)
    {
        var choice = space.First;
        foreach (var options in Enumerable.Reverse(space.Factors))
        {
            choice = options[number % options.Length](choice);
            number /= options.Length;
        }

        return choice;
    }

    private OpenQuota[] Each(int count, Func<QuotaChoice, int, int> read)
    {
        OpenQuota Open(int index)
        {
            var first = read(space.First, index);
            var factor = Array.FindIndex(variants, options =>
                Array.Exists(options, option => read(option, index) != first)
            );
            return factor < 0
                ? new(known, first)
                : new(known, unknowns[factor], Array.ConvertAll(variants[factor], option => read(option, index)));
        }

        return [.. Enumerable.Range(0, count).Select(Open)];
    }

    private Seating PlacesOf(RegionQuota region)
    {
        var counted = region.IsTyped ? OfType[region.Type] : Set.Below(Seating.LongestSide + 1);
        return region.Schools.Aggregate(default(Seating), (places, school) => places.With(counted, school));
    }

    private bool AskCeilings(Seating seating)
    {
        const int loadBits = 4;
        var code = 0;
        Span<int> loads = stackalloc int[Schools];
        for (var school = 0; school < Schools; school++)
        {
            loads[school] = seating.Load(school);
            code = (code << loadBits) | loads[school];
        }

        if (ceilingFactor < 0)
            return Fixed.FitsCeiling(loads);
        if (!fitsCeiling.TryGetValue(code, out var question))
            fitsCeiling[code] = question = MakeFitsCeiling(loads.ToArray());
        return known.Ask(question);
    }

    private Query MakeFitsCeiling(int[] loads)
    {
        bool Covers(int[] ceiling)
        {
            var school = 0;
            while (school < loads.Length && loads[school] <= ceiling[school])
                school++;
            return school == loads.Length;
        }

        Predicate<int[]> covers = Covers;
        return new(unknowns[ceilingFactor], value => Array.Exists(variants[ceilingFactor][value].Ceilings!, covers));
    }
}
