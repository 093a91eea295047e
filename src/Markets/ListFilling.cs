namespace Constrained.Markets;

/// <summary>Completes short lists. The appended entries are one tie, which a mechanism's lottery then orders.</summary>
internal static class ListFilling
{
    public static Market Fill(Market market)
    {
        var (students, schools, lists) = (market.StudentCount, market.SchoolCount, market.SchoolLists);
        if ((long)students * schools > Limits.ListedPairs)
        {
            throw new InputException(
                $"filling the lists of {Words.Count(students, "student")} and {Words.Count(schools, "school")} "
                    + $"would pass the limit of {Words.Number(Limits.ListedPairs)} listed pairs."
            );
        }
        var priorities = Fill(lists.Own, students, lists.UsesMaster, (school, student) =>
            market.Roster.Bars(student, school)
        );
        return new Market(
            market.StudentNames,
            market.SchoolNames,
            market.Quotas,
            Fill(market.Preferences, schools, skip: null, market.Roster.Bars),
            new SchoolLists(students, priorities, lists.UsesMaster, lists.GivenMaster)
        );
    }

    private static RankedLists Fill(RankedLists lists, int items, bool[]? skip, Func<int, int, bool> isBarred)
    {
        var filled = new RankedListsBuilder();
        var listedBy = new int[items];
        Array.Fill(listedBy, -1);
        for (var list = 0; list < lists.Count; list++)
        {
            filled.AddList(lists, list);
            foreach (var item in lists[list])
                listedBy[item] = list;
            var tied = false;
            for (var item = 0; item < items && skip?[list] != true; item++)
            {
                if (listedBy[item] == list || isBarred(list, item))
                    continue;
                filled.Add(item, tied);
                tied = true;
            }
            filled.EndList();
        }
        return filled.Build();
    }
}
