namespace Constrained.Markets;

/// <summary>
/// A market without its fixed students, whose seats are taken out of every quota. Its feasible matchings are those of the
/// whole market, with the same built-in properties and measures. Schools and regions keep their indices.
/// </summary>
internal sealed class FreeMarket
{
    private const int Dropped = -1;

    private readonly Market whole;

    private FreeMarket(Market whole, Market market, int[] students)
    {
        this.whole = whole;
        Market = market;
        Students = students;
    }

    public Market Market { get; }

    /// <summary>For each of its students, her index in the whole market.</summary>
    public int[] Students { get; }

    /// <summary>Null if the fixed students alone break a cap, or under a ratio, which speaks of the whole loads.</summary>
    public static FreeMarket? Of(Market whole)
    {
        int[] students = [.. Enumerable.Range(0, whole.StudentCount).Where(student => !whole.Roster.IsFixed(student))];
        if (!whole.Roster.HasFixed)
            return new FreeMarket(whole, whole, students);
        if (whole.Quotas.Ratio is not null || QuotasLeft(whole, students) is not { } quotas)
            return null;
        var market = new Market(
            Array.ConvertAll(students, student => whole.StudentNames[student]),
            whole.SchoolNames,
            quotas,
            PreferencesOf(whole.Preferences, students),
            SchoolListsOf(whole, students)
        );
        return new FreeMarket(whole, market, students);
    }

    /// <summary>Each student's school in the whole market, given each one's in this.</summary>
    public int[] Lift(int[] schoolOf)
    {
        var lifted = whole.FixedOnly();
        for (var student = 0; student < Students.Length; student++)
            lifted[Students[student]] = schoolOf[student];
        return lifted;
    }

    private static Quotas? QuotasLeft(Market whole, int[] students)
    {
        var quotas = whole.Quotas;
        var loads = whole.Roster.FixedLoads(whole.SchoolCount);
        var typesAt = Enumerable
            .Range(0, whole.StudentCount)
            .Where(whole.Roster.IsFixed)
            .ToLookup(whole.Roster.FixedAt, whole.Roster.TypeOf);

        int[] Less(int[] seats) => [.. seats.Select((atSchool, school) => atSchool - loads[school])];
        int[] LessOrZero(int[] seats) => Array.ConvertAll(Less(seats), left => Math.Max(left, 0));

        var capacity = Less(quotas.Capacity);
        var regions = Array.ConvertAll(quotas.Regions, region => RegionLeft(region, typesAt));
        int[][] ceilings = [.. quotas.Ceilings.Select(Less).Where(ceiling => ceiling.All(seats => seats >= 0))];
        var fitsNoCeiling = ceilings.Length == 0 && quotas.Ceilings.Length > 0;
        if (fitsNoCeiling || capacity.Any(seats => seats < 0) || regions.Any(region => region.Capacity < 0))
            return null;
        return new Quotas(
            capacity,
            LessOrZero(quotas.MinimumIfOpen),
            [.. LessOrZero(quotas.Target).Select((left, school) => Math.Min(left, quotas.Target[school]))],
            regions,
            [.. quotas.MayClose.Select((mayClose, school) => mayClose && loads[school] == 0)],
            [
                .. quotas.Reserves.Select(
                    (reserves, school) => ReservesLeft(reserves, typesAt[school], capacity[school])
                ),
            ],
            ceilings,
            roster: whole.Roster.OfFree(students)
        );
    }

    private static RegionQuota RegionLeft(RegionQuota region, ILookup<int, int> typesAt)
    {
        var held = region.Schools.Sum(school => typesAt[school].Count(type => !region.IsTyped || type == region.Type));
        return region with
        {
            Capacity = region.HasCapacity ? region.Capacity - held : RegionQuota.Unlimited,
            Minimum = Math.Max(region.Minimum - held, 0),
        };
    }

    // A fixed student takes a seat reserved for her type if there is one, then an open seat, then one of the last reserve.
    private static Reserve[] ReservesLeft(Reserve[] reserves, IEnumerable<int> fixedTypes, int seats)
    {
        var left = new Reserve[reserves.Length];
        foreach (var (index, (type, reserved)) in reserves.Index())
        {
            left[index] = new Reserve(type, Math.Clamp(reserved - fixedTypes.Count(held => held == type), 0, seats));
            seats -= left[index].Seats;
        }
        return left;
    }

    private static RankedLists PreferencesOf(RankedLists preferences, int[] students)
    {
        var kept = new RankedListsBuilder();
        foreach (var student in students)
        {
            kept.AddList(preferences, student);
            kept.EndList();
        }
        return kept.Build();
    }

    private static SchoolLists SchoolListsOf(Market whole, int[] students)
    {
        var indexOf = new int[whole.StudentCount];
        Array.Fill(indexOf, Dropped);
        for (var index = 0; index < students.Length; index++)
            indexOf[students[index]] = index;
        var lists = whole.SchoolLists;
        var master = lists.GivenMaster is { } given ? Renumbered(given, indexOf) : null;
        return new SchoolLists(students.Length, Renumbered(lists.Own, indexOf), lists.UsesMaster, master);
    }

    private static RankedLists Renumbered(RankedLists lists, int[] indexOf)
    {
        var kept = new RankedListsBuilder();
        for (var list = 0; list < lists.Count; list++)
        {
            var previousRank = -1;
            for (var entry = lists.Start[list]; entry < lists.Start[list + 1]; entry++)
            {
                if (indexOf[lists.Items[entry]] == Dropped)
                    continue;
                var rank = lists.Rank(list, entry);
                kept.Add(indexOf[lists.Items[entry]], tiedWithPrevious: rank == previousRank);
                previousRank = rank;
            }
            kept.EndList();
        }
        return kept.Build();
    }
}
