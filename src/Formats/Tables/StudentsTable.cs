using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The students and their lists, in any of the three shapes.</summary>
internal sealed class StudentsTable
{
    private static readonly Role[] SchoolRoles = [Role.School, Role.Course];

    private readonly HeadedTable table;
    private readonly KnownNames schools;
    private readonly ListColumns lists;
    private readonly int name,
        time;

    public StudentsTable(Table source, Reading reading, KnownNames schools, bool withMasterList)
    {
        this.schools = schools;
        table = HeadedTable.Find(
            source,
            TableKind.Students,
            reading,
            header => ShapeOf(header) is not null,
            "a student and her choices (\"choice 1\", \"choice 2\"), a school and a rank, or the schools' names"
        );
        var shape = ShapeOf(table);
        lists = shape switch
        {
            Shape.Pairs => new PairColumns(table, schools, SchoolRoles, Role.Score),
            Shape.Grid => new GridColumns(table, schools),
            _ => new ChoiceColumns(table, schools, "choices", Role.List),
        };
        // Microsoft Forms numbers the responses under "ID", which would hide a second submission.
        var keys = Array.ConvertAll(table.Header.Cells, Headers.Key);
        if (keys is ["id", "starttime" or "開始時刻", ..] && table.Headings[0].Doubt != Heading.Mapped)
            table.Headings[0] = new(Role.Ignore);
        name = table.TakeNames("student", Role.Student, Role.Name);
        time = table.Take("timestamp", Role.Timestamp);
        Master = withMasterList ? MasterList.In(table) : null;
        var grid = lists as GridColumns;
        grid?.Settle(name, schools.Count, reading.Options.Grid, "--grid");
        table.Describe(
            grid is not null ? $"a grid of {Vocabulary.Name(grid.Values)}"
                : shape == Shape.Pairs ? "a row a choice"
                : "a row a student",
            Role.Score,
            Role.MasterRank,
            Role.Timestamp
        );
    }

    private enum Shape
    {
        Choices,
        Pairs,
        Grid,
    }

    public MasterList? Master { get; }

    public KnownNames Read(MarketDraft draft)
    {
        var (students, writer, silent) = (
            new KnownNames("student"),
            new ListWriter(draft.Preferences, schools, "student", table.Reading),
            new List<string>()
        );
        foreach (
            var (student, place, entries) in lists is PairColumns pairs ? Gathered(students, pairs) : Streamed(students)
        )
        {
            // An entry that was refused leaves a gap that is not the student's.
            writer.Write(student, entries, lists.CountsFromOne && table.Problems.Count == 0);
            draft.EndStudent(student, place);
            if (entries.Count == 0)
                silent.Add(student);
        }
        lists.Finish();
        if (silent.Count > 0 && table.Problems.Count == 0)
        {
            table.Reading.Warn(
                table.Name,
                $"{Words.Count(silent.Count, "student has", "students have")} no choices: {Words.List(silent.Select(Words.Quote), most: 5)}."
            );
        }

        return students;
    }

    private Shape? ShapeOf(HeadedTable header)
    {
        var named = header.Has(Role.Student, Role.Name);
        if (
            header.Headings.Count(heading => heading.Role == Role.Choice)
            > (header.Headings.Any(heading => heading.IsCertain) ? 0 : 1)
        )
        {
            // "Give your 1st choice a 1 [Robotics]" heads a grid.
            return
                header.Headings.Any(heading => heading is { Role: Role.Choice, IsCertain: true })
                || !GridColumns.Fits(header, schools)
                ? Shape.Choices
                : Shape.Grid;
        }
        return header.Has(Role.School) && header.Has(Role.Rank, Role.Score) ? Shape.Pairs
            : GridColumns.Fits(header, schools) ? Shape.Grid
            : named && header.Has(Role.Numbered) ? Shape.Choices
            : named && header.Has(Role.School) ? Shape.Pairs
            : named && header.Has(Role.List) ? Shape.Choices
            : named && header.Has(Role.Course) && header.Has(Role.Rank, Role.Score) ? Shape.Pairs
            : null;
    }

    private IEnumerable<(string, long, List<Entry>)> Streamed(KnownNames students)
    {
        var (superseded, entries) = (new Submissions(table, name, time).SupersededRows(), new List<Entry>());
        foreach (var row in table.Rows(name).Where(row => !superseded.Contains(row.Number)))
        {
            entries.Clear();
            yield return (students.Names[Read(row, students, _ => entries)], table.Place(row, name), entries);
        }
    }

    private IEnumerable<(string, long, List<Entry>)> Gathered(KnownNames students, PairColumns pairs)
    {
        var (superseded, all) = (
            new Submissions(table, name, time).SupersededChoices(pairs.Columns),
            new List<(long Place, List<Entry> Entries)>()
        );
        foreach (var row in table.Rows(name).Where(row => !superseded.Contains(row.Number)))
        {
            Read(row, students, student =>
            {
                if (student == all.Count)
                    all.Add((table.Place(row, name), []));
                return all[student].Entries;
            });
        }
        return all.Select((student, index) => (students.Names[index], student.Place, student.Entries));
    }

    private int Read(Row row, KnownNames students, Func<int, List<Entry>> entriesOf)
    {
        var student = students.Define(CellText.Name(row[name]));
        if (student == Limits.Students)
            throw Limits.Exceeded("students", Limits.Students);
        lists.Read(row, entriesOf(student));
        Master?.Add(student, row);
        return student;
    }
}
