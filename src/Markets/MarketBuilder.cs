namespace Constrained.Markets;

/// <summary>Builds a market from names. Lists are best first, and may mention names that are added later.</summary>
public sealed class MarketBuilder
{
    private readonly List<Action<MarketDraft>> parts = [];
    private readonly Dictionary<string, Action<GeneralDraft>> ofStudent = [];
    private readonly Dictionary<string, Action<GeneralDraft>> ofSchool = [];
    private string[][]? masterList;

    /// <summary>Adds a student with a strict list.</summary>
    public MarketBuilder AddStudent(string name, IEnumerable<string> preferences) =>
        AddStudentWithTies(name, Singletons(preferences));

    /// <summary>Adds a student whose list is a sequence of ties.</summary>
    public MarketBuilder AddStudentWithTies(string name, IEnumerable<IEnumerable<string>> preferences)
    {
        ArgumentNullException.ThrowIfNull(name);
        var groups = Copy(preferences);
        return Then(draft =>
        {
            Append(draft.Preferences, groups);
            ofStudent.GetValueOrDefault(name)?.Invoke(draft.General);
            draft.EndStudent(name, 0);
        });
    }

    /// <summary>Adds a school with a strict list. Without priorities it uses the master list.</summary>
    public MarketBuilder AddSchool(
        string name,
        int capacity,
        IEnumerable<string>? priorities = null,
        int minimum = 0,
        int? target = null
    ) => Add(name, capacity, priorities is null ? null : Copy(Singletons(priorities)), minimum, target);

    /// <summary>Adds a school whose priorities are a sequence of ties.</summary>
    public MarketBuilder AddSchoolWithTies(
        string name,
        int capacity,
        IEnumerable<IEnumerable<string>> priorities,
        int minimum = 0,
        int? target = null
    ) => Add(name, capacity, Copy(priorities), minimum, target);

    /// <summary>Adds a region. Regions may nest or overlap.</summary>
    public MarketBuilder AddRegion(string name, IEnumerable<string> schools, int? capacity = null, int minimum = 0)
    {
        ArgumentNullException.ThrowIfNull(name);
        var groups = Copy(Singletons(schools));
        return Then(draft =>
        {
            Append(draft.RegionSchools, groups);
            draft.EndRegion(name, 0, capacity, minimum);
        });
    }

    /// <summary>Adds a region whose capacity and minimum count only the students of one type. One school makes a region.</summary>
    public MarketBuilder AddTypeQuota(
        string name,
        string type,
        IEnumerable<string> schools,
        int? capacity = null,
        int minimum = 0
    )
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(type);
        string[] members = [.. schools];
        return Then(draft => draft.General.SetRegionType(type, 0)).AddRegion(name, members, capacity, minimum);
    }

    /// <summary>Gives a student her type, such as her programme.</summary>
    public MarketBuilder SetType(string student, string type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return ForStudent(student, general => general.SetStudentType(type, 0));
    }

    /// <summary>Places a student beforehand, whatever the lists say. She counts toward the quotas and in no measure.</summary>
    public MarketBuilder Fix(string student, string school)
    {
        ArgumentNullException.ThrowIfNull(school);
        return ForStudent(student, general => general.Fix(school, 0));
    }

    /// <summary>Lets a school hold nobody in spite of its minimum.</summary>
    public MarketBuilder LetClose(string school) => ForSchool(school, general => general.LetClose());

    /// <summary>Sets aside seats of a school for which a type comes first under reserve-da.</summary>
    public MarketBuilder Reserve(string school, string type, int seats)
    {
        ArgumentNullException.ThrowIfNull(type);
        return ForSchool(school, general => general.AddReserve(type, seats, 0));
    }

    /// <summary>Makes students of any other type, or of none, unacceptable to a school.</summary>
    public MarketBuilder SetEligible(string school, IEnumerable<string> types)
    {
        List<string> eligible = [.. types];
        return ForSchool(school, general =>
        {
            general.SetEligible();
            eligible.ForEach(type => general.AddEligible(type, 0));
        });
    }

    /// <summary>Adds a ceiling: a load for each school, 0 for one left out. A matching must fit under at least one ceiling.</summary>
    public MarketBuilder AddCeiling(IReadOnlyDictionary<string, int> loads)
    {
        KeyValuePair<string, int>[] entries = [.. loads];
        return Then(draft =>
        {
            foreach (var (school, seats) in entries)
                draft.General.AddToCeiling(school, seats, 0);
            draft.General.EndCeiling();
        });
    }

    /// <summary>Requires that everyone is placed, with the least load at least this fraction of the greatest.</summary>
    public MarketBuilder SetRatio(int numerator, int denominator) =>
        Then(draft => draft.General.SetRatio(numerator, denominator, 0));

    /// <summary>Sets a strict master list, which must hold every student.</summary>
    public MarketBuilder SetMasterList(IEnumerable<string> students) => SetMasterListWithTies(Singletons(students));

    /// <summary>Sets a master list that is a sequence of ties, which must hold every student.</summary>
    public MarketBuilder SetMasterListWithTies(IEnumerable<IEnumerable<string>> students)
    {
        masterList = Copy(students);
        return this;
    }

    /// <summary>The market added so far.</summary>
    /// <exception cref="InputException">It is not well formed; the exception lists every problem.</exception>
    public Market Build() => Build(_ => { });

    /// <summary>The market added so far. <paramref name="warning"/> gets a sentence for each type that no student has.</summary>
    /// <exception cref="InputException">It is not well formed; the exception lists every problem.</exception>
    public Market Build(Action<string> warning)
    {
        var draft = new MarketDraft(new Problems(_ => null));
        parts.ForEach(part => part(draft));
        if (masterList is not null)
        {
            Append(draft.MasterList, masterList);
            draft.EndMasterList(0);
        }
        var market = draft.Build();
        foreach (var sentence in draft.Problems.Warnings)
            warning(sentence);
        return market;
    }

    private static IEnumerable<string[]> Singletons(IEnumerable<string> names) => names.Select(name => new[] { name });

    private static string[][] Copy(IEnumerable<IEnumerable<string>> groups) =>
        [.. groups.Select(group => group.ToArray())];

    private static void Append(ListDraft list, string[][] groups)
    {
        foreach (var group in groups)
        {
            for (var index = 0; index < group.Length; index++)
                list.Add(group[index], 0, tiedWithPrevious: index > 0);
        }
    }

    private MarketBuilder Add(string name, int capacity, string[][]? priorities, int minimum, int? target)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Then(draft =>
        {
            Append(draft.Priorities, priorities ?? []);
            ofSchool.GetValueOrDefault(name)?.Invoke(draft.General);
            draft.EndSchool(name, 0, capacity, minimum, target, hasPriorities: priorities is not null);
        });
    }

    private MarketBuilder ForStudent(string name, Action<GeneralDraft> part)
    {
        ofStudent[name] = ofStudent.GetValueOrDefault(name) + part;
        return Then(draft => draft.ExpectStudent(name, 0));
    }

    private MarketBuilder ForSchool(string name, Action<GeneralDraft> part)
    {
        ofSchool[name] = ofSchool.GetValueOrDefault(name) + part;
        return Then(draft => draft.ExpectSchool(name, 0));
    }

    private MarketBuilder Then(Action<MarketDraft> part)
    {
        parts.Add(part);
        return this;
    }
}
