using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Some students, schools and regions of a market as a market of their own.</summary>
internal sealed class MarketPart
{
    private readonly int[] students;
    private readonly int[] own;
    private readonly int[] schools;
    private readonly Dictionary<int, int> studentIndex;
    private readonly Dictionary<int, int> schoolIndex;

    /// <param name="whole">The market.</param>
    /// <param name="students">In ascending order.</param>
    /// <param name="own">The schools, in ascending order.</param>
    /// <param name="regions">Regions of those schools only.</param>
    /// <param name="keepRanks">Keeps the other schools too, without seats, because ranks count them.</param>
    public MarketPart(Market whole, int[] students, int[] own, IEnumerable<RegionQuota> regions, bool keepRanks)
    {
        this.students = students;
        this.own = own;
        schools = keepRanks ? [.. Enumerable.Range(0, whole.SchoolCount)] : own;
        studentIndex = Positions(students);
        schoolIndex = Positions(schools);
        var preferences = new RankedListsBuilder();
        foreach (var student in students)
            AddList(preferences, Entries(whole.Preferences, student), schoolIndex);
        Market = new Market(
            Array.ConvertAll(students, student => whole.StudentNames[student]),
            Array.ConvertAll(schools, school => whole.SchoolNames[school]),
            QuotasOf(whole, regions),
            preferences.Build(),
            SchoolListsOf(whole)
        );
    }

    public Market Market { get; }

    /// <summary>This part's share of a goal.</summary>
    /// <param name="goal">Of the whole.</param>
    /// <param name="least">A matching of the whole that is least in the goal's settled measures, and so is least in every part.</param>
    public Goal Restrict(Goal goal, Audit? least)
    {
        var share = least is null ? null : Restrict(least);
        var mustPlace = goal.MustPlace is null
            ? null
            : Enumerable.Range(0, students.Length).Where(index => goal.MustPlace.Contains(students[index])).ToHashSet();
        return goal.Settled.Aggregate(
            goal with
            {
                Market = Market,
                MustPlace = mustPlace,
                Settled = [],
            },
            (part, settled) => part.Settle(settled.Measure, share!.ValueOf(settled.Measure))
        );
    }

    /// <summary>This part's share of a matching that uses only acceptable schools with seats.</summary>
    public Audit Restrict(Audit whole) =>
        Audit.Of(
            new Matching(
                Market,
                Array.ConvertAll(students, student =>
                    whole.Matching.SchoolIndex[student] is not Matching.None and var school
                        ? schoolIndex[school]
                        : Matching.None
                )
            )
        );

    /// <summary>Writes a matching of this part into one of the whole.</summary>
    public void CopyTo(int[] whole, Matching part)
    {
        foreach (var (index, school) in part.SchoolIndex.Index())
            whole[students[index]] = school == Matching.None ? Matching.None : schools[school];
    }

    private static Dictionary<int, int> Positions(int[] items) =>
        items.Index().ToDictionary(each => each.Item, each => each.Index);

    private static IEnumerable<(int Item, int Rank)> Entries(RankedLists lists, int list) =>
        Enumerable
            .Range(lists.Start[list], lists.Length(list))
            .Select(index => (lists.Items[index], lists.Rank(list, index)));

    private static void AddList(
        RankedListsBuilder builder,
        IEnumerable<(int Item, int Rank)> entries,
        Dictionary<int, int> kept
    )
    {
        var previous = -1;
        foreach (var (item, rank) in entries)
        {
            if (!kept.TryGetValue(item, out var index))
                continue;
            builder.Add(index, tiedWithPrevious: rank == previous);
            previous = rank;
        }
        builder.EndList();
    }

    private bool IsOwn(int school) => own.AsSpan().BinarySearch(school) >= 0;

    private T[] OfSchools<T>(T[] values, T foreign) =>
        Array.ConvertAll(schools, school => IsOwn(school) ? values[school] : foreign);

    // Eligibility decides which pairs are acceptable, so the types come along. Reserves bind no matching.
    private Quotas QuotasOf(Market whole, IEnumerable<RegionQuota> regions)
    {
        RegionQuota Renumbered(RegionQuota region) =>
            region with
            {
                Schools = Array.ConvertAll(region.Schools, school => schoolIndex[school]),
            };
        var roster = whole.Roster;
        return new Quotas(
            OfSchools(whole.Quotas.Capacity, 0),
            OfSchools(whole.Quotas.Minimum, 0),
            OfSchools(whole.Quotas.Target, Quotas.NoTarget),
            [.. regions.Select(Renumbered)],
            roster: roster.HasEligibility
                ? new Roster(
                    roster.TypeNames,
                    Array.ConvertAll(students, roster.TypeOf),
                    Array.ConvertAll(schools, roster.EligibleAt)
                )
                : null
        );
    }

    private SchoolLists SchoolListsOf(Market whole)
    {
        var priorities = new RankedListsBuilder();
        foreach (var school in schools)
            AddList(priorities, IsOwn(school) ? Entries(whole.SchoolLists.Own, school) : [], studentIndex);
        var master = whole.SchoolLists.GivenMaster is null ? null : new RankedListsBuilder();
        if (master is not null)
        {
            var ranked = students.Select(student => (student, Rank: whole.MasterRank(student)));
            AddList(master, ranked.OrderBy(entry => entry.Rank), studentIndex);
        }
        var usesMaster = OfSchools(whole.SchoolLists.UsesMaster, false);
        return new SchoolLists(students.Length, priorities.Build(), usesMaster, master?.Build());
    }
}
