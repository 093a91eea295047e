namespace Constrained.Markets;

/// <summary>The schools' priorities and the master list, which schools without a list of their own share.</summary>
internal sealed class SchoolLists
{
    /// <param name="students">How many there are.</param>
    /// <param name="own">One list a school; empty where <paramref name="usesMaster"/>.</param>
    /// <param name="usesMaster">For each school, whether it has no list of its own.</param>
    /// <param name="master">One list of all the students, or null when the market has none.</param>
    public SchoolLists(int students, RankedLists own, bool[] usesMaster, RankedLists? master)
    {
        Own = own;
        UsesMaster = usesMaster;
        Master = master
            ?? new RankedLists(
                [0, students],
                [.. Enumerable.Range(0, students)],
                students > 1 ? new int[students] : null
            );
        if (master is null)
            return;
        MasterRank = new int[students];
        for (var index = 0; index < students; index++)
            MasterRank[master.Items[index]] = master.Rank(0, index);
    }

    public RankedLists Own { get; }

    public bool[] UsesMaster { get; }

    /// <summary>One list. Without a master list it holds everyone in one tie.</summary>
    public RankedLists Master { get; }

    /// <summary>Of each student, or null when the market has no master list.</summary>
    public int[]? MasterRank { get; }

    /// <summary>The master list if the market has one.</summary>
    public RankedLists? GivenMaster => MasterRank is null ? null : Master;

    /// <summary>Where the school's priorities stand.</summary>
    public (RankedLists Lists, int List) Of(int school) => UsesMaster[school] ? (Master, 0) : (Own, school);

    /// <summary>For each pair the school's rank of the student, in time and memory linear in the lists.</summary>
    public int[] PrioritiesOf(RankedLists preferences)
    {
        var (start, entries) = GroupByStudent(preferences.Count);
        var priority = new int[preferences.Items.Length];
        var rankAt = new int[Own.Count];
        Array.Fill(rankAt, Market.NotListed);
        for (var student = 0; student < preferences.Count; student++)
        {
            var listing = entries.AsSpan(start[student]..start[student + 1]);
            foreach (var (school, rank) in listing)
                rankAt[school] = rank;
            for (var pair = preferences.Start[student]; pair < preferences.Start[student + 1]; pair++)
            {
                var school = preferences.Items[pair];
                priority[pair] = UsesMaster[school] ? MasterRank?[student] ?? 0 : rankAt[school];
            }
            foreach (var (school, _) in listing)
                rankAt[school] = Market.NotListed;
        }
        return priority;
    }

    private (int[] Start, (int School, int Rank)[] Entries) GroupByStudent(int students)
    {
        // A counting sort. Counts stand two places on, so that filling moves each start into its own place.
        var start = new int[students + 2];
        foreach (var student in Own.Items)
            start[student + 2]++;
        for (var index = 2; index < start.Length; index++)
            start[index] += start[index - 1];
        var entries = GC.AllocateUninitializedArray<(int, int)>(Own.Items.Length);
        for (var school = 0; school < Own.Count; school++)
        {
            for (var index = Own.Start[school]; index < Own.Start[school + 1]; index++)
            {
                ref var free = ref start[Own.Items[index] + 1];
                entries[free++] = (school, Own.Rank(school, index));
            }
        }
        return (start, entries);
    }
}
