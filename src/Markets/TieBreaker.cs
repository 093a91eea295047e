namespace Constrained.Markets;

/// <summary>Makes strict the lists that a mechanism reads.</summary>
internal sealed class TieBreaker(Market market, Reads reads, TieBreaking rule, long seed)
{
    private readonly SchoolLists lists = market.SchoolLists;

    /// <summary>Whether any list that is read has a tie.</summary>
    public bool HasTies => market.Preferences.HasTies || BreaksOwnLists || BreaksMaster;

    private bool BreaksOwnLists => reads.HasFlag(Reads.Priorities) && lists.Own.HasTies;

    private bool SchoolsShareTies =>
        reads.HasFlag(Reads.Priorities) && lists.Master.HasTies && lists.UsesMaster.Contains(true);

    private bool BreaksMaster => SchoolsShareTies || (reads.HasFlag(Reads.MasterList) && lists.Master.HasTies);

    private ulong[] StudentTickets =>
        field ??= Array.ConvertAll(market.StudentNames, name => Lottery.Ticket(seed, name));

    // The complemented seed keeps a school's ticket apart from that of a student of the same name.
    private ulong[] SchoolTickets =>
        field ??= Array.ConvertAll(market.SchoolNames, name => Lottery.Ticket(~seed, name));

    public Market Strict()
    {
        if (!HasTies)
            return market;
        var preferences = Break(market.Preferences, (student, school) =>
            Lottery.InDrawOf(StudentTickets[student], SchoolTickets[school])
        );
        var master = BreaksMaster ? Break(lists.Master, SingleTicket) : lists.GivenMaster;
        var (own, usesMaster) =
            rule == TieBreaking.PerSchoolLottery && SchoolsShareTies
                ? (CopyMasterToSchools(), new bool[market.SchoolCount])
                : (lists.Own, lists.UsesMaster);
        if (reads.HasFlag(Reads.Priorities))
            own = Break(own, rule == TieBreaking.PerSchoolLottery ? PerSchoolTicket : SingleTicket);

        return new Market(
            market.StudentNames,
            market.SchoolNames,
            market.Quotas,
            preferences,
            new SchoolLists(market.StudentCount, own, usesMaster, master)
        );
    }

    private ulong SingleTicket(int list, int student) => StudentTickets[student];

    private ulong PerSchoolTicket(int school, int student) =>
        Lottery.InDrawOf(SchoolTickets[school], StudentTickets[student]);

    private RankedLists Break(RankedLists tied, Func<int, int, ulong> ticket)
    {
        if (!tied.HasTies || rule == TieBreaking.AsListed)
            return new RankedLists(tied.Start, tied.Items);
        int[] items = [.. tied.Items];
        ulong[] tickets = [];
        for (var list = 0; list < tied.Count; list++)
        {
            foreach (var group in tied.Groups(list))
            {
                if (tickets.Length < group.Count)
                    tickets = new ulong[group.Count * 2];
                for (var index = 0; index < group.Count; index++)
                    tickets[index] = ticket(list, group[index]);
                tickets.AsSpan(0, group.Count).Sort(items.AsSpan(group.Offset, group.Count));
            }
        }
        return new RankedLists(tied.Start, items);
    }

    // A school that draws its own lottery needs its own list. Its applicants suffice unless the whole list is read.
    private RankedLists CopyMasterToSchools()
    {
        var whole = reads.HasFlag(Reads.WholePriorities);
        if (whole && (long)market.StudentCount * lists.UsesMaster.Count(uses => uses) > Limits.ListedPairs)
        {
            throw new InputException(
                "this mechanism reads whole priority lists, and a lottery over all students for each school "
                    + $"would pass the limit of {Words.Number(Limits.ListedPairs)} listed pairs. Use a single lottery."
            );
        }
        var applicants = new Applicants(market);
        var copied = new RankedListsBuilder();
        for (var school = 0; school < market.SchoolCount; school++)
        {
            if (whole || !lists.UsesMaster[school])
            {
                var (source, list) = lists.Of(school);
                copied.AddList(source, list);
            }
            else
            {
                var previous = -1;
                foreach (var student in applicants.Of(school))
                {
                    copied.Add(student, market.MasterRank(student) == previous);
                    previous = market.MasterRank(student);
                }
            }
            copied.EndList();
        }
        return copied.Build();
    }
}
