namespace Constrained.Markets;

/// <summary>Builds a market from names. Lists are best first, and may mention names that are added later.</summary>
public sealed class MarketBuilder
{
    private readonly List<Action<MarketDraft>> parts = [];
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
    public Market Build()
    {
        var draft = new MarketDraft(new Problems(_ => null));
        parts.ForEach(part => part(draft));
        if (masterList is not null)
        {
            Append(draft.MasterList, masterList);
            draft.EndMasterList(0);
        }
        return draft.Build();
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
            draft.EndSchool(name, 0, capacity, minimum, target, hasPriorities: priorities is not null);
        });
    }

    private MarketBuilder Then(Action<MarketDraft> part)
    {
        parts.Add(part);
        return this;
    }
}
