namespace Constrained.Markets;

/// <summary>Whose lists are filled.</summary>
[Flags]
internal enum FilledSides
{
    Students = 1,
    Schools = 2,
    Both = Students | Schools,
}

/// <summary>Completes short lists. The appended entries are one tie, which a mechanism's lottery then orders.</summary>
internal static class ListFilling
{
    /// <summary>How each <see cref="Advice"/> begins.</summary>
    public const string AdviceStart = "Fill the lists";

    public static Market Fill(Market market, FilledSides sides = FilledSides.Both)
    {
        var (students, schools) = (market.StudentCount, market.SchoolCount);
        if ((long)students * schools > Limits.ListedPairs)
        {
            throw new InputException(
                $"filling the lists of {Words.Count(students, "student")} and {Words.Count(schools, "school")} "
                    + $"would pass the limit of {Words.Number(Limits.ListedPairs)} listed pairs."
            );
        }
        var (preferences, lists) = (market.Preferences, market.SchoolLists);
        if (sides.HasFlag(FilledSides.Students))
            preferences = Fill(preferences, schools, skip: null, market.Roster.Bars);
        if (sides.HasFlag(FilledSides.Schools))
        {
            var own = Fill(lists.Own, students, lists.UsesMaster, (school, student) =>
                market.Roster.Bars(student, school)
            );
            lists = new SchoolLists(students, own, lists.UsesMaster, lists.GivenMaster);
        }
        return new Market(market.StudentNames, market.SchoolNames, market.Quotas, preferences, lists);
    }

    /// <summary>The sentence that names the narrowest option under which the students list every school, and these schools every student.</summary>
    public static string Advice(Market market, Func<int, bool> mustTakeEveryone)
    {
        var (students, schools) = (Enumerable.Range(0, market.StudentCount), Enumerable.Range(0, market.SchoolCount));
        var lists = market.SchoolLists;
        var ofStudents = students.Any(student =>
            schools.Except(market.Preferences[student].ToArray()).Any(school => !market.Roster.Bars(student, school))
        );
        var ofSchools = schools.Any(school =>
            mustTakeEveryone(school) && !lists.UsesMaster[school] && lists.Own.Length(school) < market.StudentCount
        );
        if (ofStudents == ofSchools)
            return $"{AdviceStart} with --fill-lists.";
        // The market does not show whether the other side was complete as submitted or has been filled.
        var (side, other) = ofStudents ? ("students", "schools") : ("schools", "students");
        return $"{AdviceStart} with --fill-lists-of {side} (or both, if you filled those of the {other}).";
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
