namespace Constrained.Markets;

/// <summary>
/// The part of a <see cref="MarketDraft"/> that format 2 adds. What belongs to a student, a school or a region is
/// given before its owner is ended, like the entries of its list.
/// </summary>
internal sealed class GeneralDraft(NameTable students, NameTable schools, NameTable regions, Problems problems)
{
    private readonly TypeTable types = new(problems);

    // Sparse, by the owner's index, so that a market without them pays nothing.
    private readonly Dictionary<int, int> typeOfStudent = [];
    private readonly Dictionary<int, int> typeOfRegion = [];
    private readonly Dictionary<int, (int SchoolId, long Place)> fixedAt = [];
    private readonly HashSet<int> closable = [];
    private readonly Dictionary<int, OrderedDictionary<int, int>> reservesAt = [];
    private readonly Dictionary<int, List<int>> eligibleAt = [];

    private readonly List<Dictionary<int, int>> ceilings = [];
    private Dictionary<int, int> openCeiling = [];
    private Ratio? ratio;

    public void SetStudentType(string type, long place) =>
        typeOfStudent[students.Names.Count] = types.Give(type, place);

    public void Fix(string school, long place) =>
        fixedAt[students.Names.Count] = (schools.Mention(school, place), place);

    public void LetClose() => closable.Add(schools.Names.Count);

    public void AddReserve(string type, int seats, long place)
    {
        var school = schools.Names.Count;
        reservesAt.TryAdd(school, []);
        if (seats < 0)
        {
            problems.Add(place, () =>
                $"{schools.Describe(school)} has a negative reserve for type {Words.Quote(type)}, {seats}."
            );
        }
        else if (!reservesAt[school].TryAdd(types.Mention(type, place), seats))
        {
            problems.Add(place, () => $"{schools.Describe(school)} reserves seats for type {Words.Quote(type)} twice.");
        }
    }

    /// <summary>From here the school takes only the types that are added.</summary>
    public void SetEligible() => eligibleAt[schools.Names.Count] = [];

    public void AddEligible(string type, long place)
    {
        eligibleAt.TryAdd(schools.Names.Count, []);
        eligibleAt[schools.Names.Count].Add(types.Mention(type, place));
    }

    public void SetRegionType(string type, long place) =>
        typeOfRegion[regions.Names.Count] = types.Mention(type, place);

    public void AddToCeiling(string school, int seats, long place)
    {
        var ceiling = $"ceiling {ceilings.Count + 1}";
        if (!openCeiling.TryAdd(schools.Mention(school, place), seats))
            problems.Add(place, $"{ceiling} names school {Words.Quote(school)} twice.");
        else if (seats < 0)
            problems.Add(place, $"{ceiling} gives school {Words.Quote(school)} a negative load, {seats}.");
    }

    public void EndCeiling()
    {
        ceilings.Add(openCeiling);
        openCeiling = [];
    }

    public void SetRatio(int numerator, int denominator, long place)
    {
        if (numerator < 0 || numerator > denominator || denominator == 0)
            problems.Add(place, $"the ratio must be a fraction from 0 to 1, not {numerator}/{denominator}.");
        ratio = new Ratio(numerator, denominator);
    }

    /// <summary>Checks the school that was just defined. A null capacity has been reported.</summary>
    public void CheckSchool(long place, int? capacity)
    {
        var school = schools.Names.Count - 1;
        var reserved = reservesAt.GetValueOrDefault(school)?.Values.Sum(seats => (long)seats);
        if (reserved > capacity && capacity >= 0)
        {
            problems.Add(
                place,
                $"{schools.Describe(school)} reserves {Words.Count(reserved.Value, "seat")}, above its capacity of {capacity}."
            );
        }
        if (eligibleAt.GetValueOrDefault(school) is [])
            problems.Warn(place, () => $"no type is eligible for {schools.Describe(school)}, so it takes nobody.");
    }

    /// <summary>Checks what needs the whole market, given what <see cref="NameTable.Resolve"/> returned for the schools.</summary>
    public void Check(int[] schoolIndex, List<int?> capacities)
    {
        foreach (var group in fixedAt.GroupBy(entry => schoolIndex[entry.Value.SchoolId]))
        {
            var school = group.Key;
            if (
                school == NameTable.Undefined
                || capacities[school] is not (>= 0 and var seats)
                || group.Count() <= seats
            )
            {
                continue;
            }

            var names = Words.List(group.Select(entry => Words.Quote(students.Names[entry.Key])), most: 5);
            problems.Add(
                group.ElementAt(seats).Value.Place,
                $"{schools.Describe(school)} has {Words.Count(seats, "seat")} but {Words.Count(group.Count(), "fixed student")}: {names}."
            );
        }
        if ((long)ceilings.Count * schools.Names.Count > Limits.CeilingEntries)
            throw Limits.TooManyCeilings();
        types.WarnOfUnused();
    }

    /// <summary>The quotas of a draft that has no problems.</summary>
    public Quotas Build(
        int[] schoolIndex,
        int[] capacity,
        int[] minimum,
        int[] target,
        IEnumerable<RegionQuota> untyped
    )
    {
        var everySchool = Enumerable.Range(0, capacity.Length);
        return new Quotas(
            capacity,
            minimum,
            target,
            [
                .. untyped.Select(
                    (region, index) => region with { Type = typeOfRegion.GetValueOrDefault(index, Roster.NoType) }
                ),
            ],
            [.. everySchool.Select(closable.Contains)],
            [.. everySchool.Select(ReservesOf)],
            [.. ceilings.Select(ceiling => Dense(ceiling, schoolIndex))],
            ratio,
            BuildRoster(schoolIndex)
        );
    }

    private int[] Dense(Dictionary<int, int> ceiling, int[] schoolIndex)
    {
        var loads = new int[schools.Names.Count];
        foreach (var (id, seats) in ceiling)
            loads[schoolIndex[id]] = seats;
        return loads;
    }

    private Reserve[] ReservesOf(int school) =>
        reservesAt.TryGetValue(school, out var seats)
            ? [.. seats.Select(entry => new Reserve(entry.Key, entry.Value))]
            : [];

    private Roster BuildRoster(int[] schoolIndex)
    {
        if (types.Names.Count + eligibleAt.Count + fixedAt.Count == 0)
            return Roster.None;
        var everyStudent = Enumerable.Range(0, students.Names.Count);
        var everySchool = Enumerable.Range(0, schools.Names.Count);
        return new Roster(
            [.. types.Names],
            [.. everyStudent.Select(student => typeOfStudent.GetValueOrDefault(student, Roster.NoType))],
            [.. everySchool.Select(school => eligibleAt.GetValueOrDefault(school)?.Distinct().ToArray())],
            [
                .. everyStudent.Select(student =>
                    fixedAt.TryGetValue(student, out var at) ? schoolIndex[at.SchoolId] : Matching.None
                ),
            ]
        );
    }
}
