namespace Constrained.Markets;

/// <summary>
/// A market while it is being read: the one place that decides whether a market is well formed.
/// Add a list's entries first, then end its owner. Students, schools and regions may come in any order.
/// </summary>
internal sealed class MarketDraft
{
    private readonly NameTable students,
        schools,
        regions;
    private readonly List<int?> capacities = [];
    private readonly List<int> minimums = [],
        targets = [];
    private readonly List<bool> usesMaster = [];
    private readonly List<(int? Capacity, int Minimum)> regionQuotas = [];
    private long? masterListPlace;

    public MarketDraft(Problems problems)
    {
        Problems = problems;
        students = new NameTable("student", Limits.Students, problems);
        schools = new NameTable("school", Limits.Schools, problems);
        regions = new NameTable("region", Limits.Regions, problems);
        Preferences = new ListDraft(schools, students.Describe, problems);
        Priorities = new ListDraft(students, schools.Describe, problems);
        RegionSchools = new ListDraft(schools, regions.Describe, problems);
        MasterList = new ListDraft(students, _ => "the master list", problems);
        General = new GeneralDraft(students, schools, regions, problems);
    }

    public Problems Problems { get; }

    public ListDraft Preferences { get; }

    public ListDraft Priorities { get; }

    public ListDraft RegionSchools { get; }

    public ListDraft MasterList { get; }

    public GeneralDraft General { get; }

    /// <summary>Makes it an error if no student gets this name.</summary>
    public void ExpectStudent(string name, long place) => students.Mention(name, place);

    /// <summary>Makes it an error if no school gets this name.</summary>
    public void ExpectSchool(string name, long place) => schools.Mention(name, place);

    public void EndStudent(string? name, long place)
    {
        students.Define(name, place);
        Preferences.EndList();
    }

    /// <summary>A null capacity is one that the reader could not read, and has reported.</summary>
    public void EndSchool(string? name, long place, int? capacity, int minimum, int? target, bool hasPriorities)
    {
        schools.Define(name, place);
        Priorities.EndList();
        CheckQuota(schools, place, "capacity", capacity, null);
        CheckQuota(schools, place, "minimum", minimum, capacity);
        CheckQuota(schools, place, "target", target, capacity);
        General.CheckSchool(place, capacity);
        capacities.Add(capacity);
        minimums.Add(minimum);
        targets.Add(target ?? Quotas.NoTarget);
        usesMaster.Add(!hasPriorities);
    }

    public void EndRegion(string? name, long place, int? capacity, int minimum)
    {
        regions.Define(name, place);
        RegionSchools.EndList();
        CheckQuota(regions, place, "capacity", capacity, null);
        CheckQuota(regions, place, "minimum", minimum, capacity);
        regionQuotas.Add((capacity, minimum));
    }

    public void EndMasterList(long place)
    {
        masterListPlace = place;
        MasterList.EndList();
    }

    /// <summary>The market, or an <see cref="InputException"/> with every problem found.</summary>
    public Market Build()
    {
        var studentIndex = students.Resolve();
        var schoolIndex = schools.Resolve();
        var master = masterListPlace is { } place ? BuildMasterList(studentIndex, place) : null;
        General.Check(schoolIndex, capacities);
        Problems.ThrowIfAny();
        var members = RegionSchools.Build(schoolIndex);
        var builtRegions = regionQuotas.Select(
            (quota, index) =>
                new RegionQuota(
                    regions.Names[index],
                    members[index].ToArray(),
                    quota.Capacity ?? RegionQuota.Unlimited,
                    quota.Minimum
                )
        );
        return new Market(
            [.. students.Names],
            [.. schools.Names],
            General.Build(
                schoolIndex,
                [.. capacities.Select(seats => seats ?? 0)],
                [.. minimums],
                [.. targets],
                builtRegions
            ),
            Preferences.Build(schoolIndex),
            new SchoolLists(students.Names.Count, Priorities.Build(studentIndex), [.. usesMaster], master)
        );
    }

    private RankedLists BuildMasterList(int[] studentIndex, long place)
    {
        var master = MasterList.Build(studentIndex);
        var missing = new bool[students.Names.Count];
        foreach (var student in studentIndex.Where(index => index != NameTable.Undefined))
            missing[student] = true;
        foreach (var student in master.Items.Where(index => index != NameTable.Undefined))
            missing[student] = false;
        if (missing.Contains(true))
        {
            var names = students.Names.Where((_, student) => missing[student]).Select(Words.Quote);
            Problems.Add(
                place,
                $"the master list must order all students, but leaves out {Words.List(names, most: 5)}."
            );
        }
        return master;
    }

    private void CheckQuota(NameTable table, long place, string quota, int? value, int? capacity)
    {
        if (value < 0)
        {
            Problems.Add(place, $"{table.Describe(table.Names.Count - 1)} has a negative {quota}, {value}.");
        }
        else if (value > capacity && capacity >= 0)
        {
            Problems.Add(
                place,
                $"{table.Describe(table.Names.Count - 1)} has a {quota} of {value}, above its capacity of {capacity}."
            );
        }
    }
}
