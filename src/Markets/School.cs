namespace Constrained.Markets;

/// <summary>A school of one market.</summary>
public readonly record struct School
{
    internal School(Market market, int index) => (Market, Index) = (market, index);

    /// <summary>Its position in <see cref="Market.Schools"/>.</summary>
    public int Index { get; }

    /// <summary>Its name, unique among the schools.</summary>
    public string Name => Market.SchoolNames[Index];

    /// <summary>The most students it takes.</summary>
    public int Capacity => Market.Quotas.Capacity[Index];

    /// <summary>The fewest students it must get, unless it may close and gets none.</summary>
    public int Minimum => Market.Quotas.MinimumIfOpen[Index];

    /// <summary>Whether it may hold nobody in spite of its minimum.</summary>
    public bool MayClose => Market.Quotas.MayClose[Index];

    /// <summary>By type, the seats for which that type comes first under reserve-da.</summary>
    public IReadOnlyDictionary<string, int> Reserves
    {
        get
        {
            var types = Market.Roster.TypeNames;
            return Market.Quotas.Reserves[Index].ToDictionary(reserve => types[reserve.Type], reserve => reserve.Seats);
        }
    }

    /// <summary>The only types of student that it takes, or null if it takes anyone.</summary>
    public IReadOnlyList<string>? Eligible
    {
        get
        {
            var types = Market.Roster.TypeNames;
            return Market.Roster.EligibleAt(Index)?.Select(type => types[type]).ToArray();
        }
    }

    /// <summary>Its artificial cap for acda and its first claim on the region's seats for fda, if it has one.</summary>
    public int? Target => Market.Quotas.Target[Index] is not Quotas.NoTarget and var target ? target : null;

    /// <summary>The students it lists, highest priority first: its own list, or else the master list.</summary>
    public IReadOnlyList<Student> Priorities
    {
        get
        {
            var (lists, list) = Market.SchoolLists.Of(Index);
            return Market.StudentsOf(lists, list);
        }
    }

    internal Market Market { get; }

    /// <summary>The student's position in its priorities, from 1, a tie taking one position; null if it does not list her.</summary>
    public int? PriorityOf(Student student)
    {
        var pair = Market.Preferences.IndexOf(student.Index, Index);
        if (pair >= 0 && !Market.Roster.Bars(student.Index, Index))
            return Market.IsAcceptable(pair) ? Market.PairPriority[pair] + 1 : null;
        var (lists, list) = Market.SchoolLists.Of(Index);
        return lists.IndexOf(list, student.Index) is >= 0 and var entry ? lists.Rank(list, entry) + 1 : null;
    }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;
}
