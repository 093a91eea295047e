namespace Constrained.Markets;

/// <summary>Students who submitted no list. Once lists are filled they compete for seats like anyone else.</summary>
internal static class NonResponders
{
    public static bool Includes(Market submitted, int student) =>
        submitted.Preferences.Length(student) == 0 && !submitted.Roster.IsFixed(student);

    /// <summary>The market with them after everyone else on the master list and in each school's list, in their old order.</summary>
    public static Market PutLast(Market market, Market submitted)
    {
        bool[] isSilent = [.. Enumerable.Range(0, market.StudentCount).Select(student => Includes(submitted, student))];
        if (!isSilent.Contains(true))
            return market;
        var lists = market.SchoolLists;
        return new Market(
            market.StudentNames,
            market.SchoolNames,
            market.Quotas,
            market.Preferences,
            new SchoolLists(
                market.StudentCount,
                PutLast(lists.Own, isSilent),
                lists.UsesMaster,
                PutLast(lists.Master, isSilent)
            )
        );
    }

    private static RankedLists PutLast(RankedLists lists, bool[] isSilent)
    {
        var moved = new RankedListsBuilder();
        for (var list = 0; list < lists.Count; list++)
        {
            foreach (var silent in (ReadOnlySpan<bool>)[false, true])
            {
                foreach (var tie in lists.Groups(list))
                {
                    foreach (var (index, student) in tie.Where(student => isSilent[student] == silent).Index())
                        moved.Add(student, tiedWithPrevious: index > 0);
                }
            }
            moved.EndList();
        }
        return moved.Build();
    }
}
