using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The schools' lists. A school that the table gives no ranking uses the master list.</summary>
internal sealed class PrioritiesTable(KnownNames students, KnownNames schools, Reading reading)
{
    /// <summary>Alone beside a school, this says that it accepts no student, which an empty row does not.</summary>
    public const string Nobody = "(nobody)";

    private static readonly Role[] SchoolRoles = [Role.School, Role.Course, Role.Name];

    private readonly List<Entry>?[] lists = new List<Entry>?[schools.Count];

    private enum Shape
    {
        Lists,
        Pairs,
        Grid,
    }

    /// <summary>Each school's entries, or null where it has no ranking.</summary>
    public List<Entry>?[] Read(Table source)
    {
        var search = new HeaderSearch(source, TableKind.Priorities, reading, students);
        if (IsHeaderless(source))
        {
            var bare = search.Headerless();
            var name = bare.Take("school", 0);
            ReadBySchool(
                bare,
                new ChoiceColumns(
                    bare,
                    students,
                    "students",
                    new(
                        [
                            [1],
                        ],
                        Splits: false
                    )
                ),
                name,
                "a row a school"
            );
        }
        else
        {
            const string Needed =
                "a school and its students (\"priority 1\", \"priority 2\"), a student and a rank, or names";
            ReadHeaded(search.Find(header => ShapeOf(header) is not null, Needed));
        }
        var unranked = schools.Names.Where((_, school) => lists[school] is null).Select(Words.Quote).ToList();
        if (unranked.Count > 0 && unranked.Count < schools.Count && reading.Problems.Count == 0)
        {
            reading.Options.Note?.Invoke(
                $"{source.Name}: no ranking for {Words.List(unranked, most: 5)}, where the master list or a tie decides."
            );
        }

        return lists;
    }

    private bool IsHeaderless(Table source) =>
        source.Head.Where(row => !source.IsComment(row)).ToList() is [var first, ..] rows
        && !reading.Options.Columns.Any(mapping => mapping.HasPositionIn(TableKind.Priorities))
        && schools.Find(first[0]) >= 0
        && (students.Find(first[1]) >= 0 || first[1] == Nobody)
        && !Headers.Read(first[0]).IsCertain
        // Without headers, rows of a school, a student and a number are not lists.
        && rows.DistinctBy(row => row[0]).Count() == rows.Count;

    private Shape? ShapeOf(HeadedTable header) =>
        header.Has(Role.Student, Role.Name)
        && header.Has(header.Has(Role.Student) ? SchoolRoles : [Role.School, Role.Course])
        && header.Has(Role.Rank, Role.Score, Role.MasterScore)
            ? Shape.Pairs
        : header.Has(Role.Choice) && header.Has(SchoolRoles) ? Shape.Lists
        : RowsAreStudents(header) || RowsAreSchools(header) ? Shape.Grid
        : !header.Has(SchoolRoles) ? null
        : header.Has(Role.Student) ? Shape.Pairs
        : header.Has(Role.Numbered, Role.List) ? Shape.Lists
        : null;

    private bool RowsAreStudents(HeadedTable header) =>
        header.Headings[0].Role is not (Role.School or Role.Course) && IsGrid(header, students, schools);

    private bool RowsAreSchools(HeadedTable header) =>
        header.Headings[0].Role != Role.Student && IsGrid(header, schools, students);

    private static bool IsGrid(HeadedTable header, KnownNames rows, KnownNames columns) =>
        GridHeaders.Fit(header, columns)
        && (
            header.Headings[0].IsCertain
            || header.Sample.Count(row => rows.Find(row[0]) >= 0) * 10 >= header.Sample.Count * 9
        );

    private void ReadHeaded(HeadedTable table)
    {
        var shape = ShapeOf(table);
        if (shape == Shape.Grid)
        {
            ReadGrid(table);
        }
        else if (shape == Shape.Pairs)
        {
            var student = TakeNaming(table, students, Role.Student, Role.Name);
            var school = TakeNaming(table, schools, SchoolRoles);
            var pairs = new PairColumns(table, students, student, row => row[school], Role.Score, Role.MasterScore);
            ReadBySchool(table, pairs, school, "a row a pair");
        }
        else
        {
            var layout = new ChoiceFinder(table, students, Role.List).Find()
                ?? throw table.Unnamed("students", Role.List);
            var columns = new ChoiceColumns(table, students, "students", layout);
            ReadBySchool(table, columns, TakeNaming(table, schools, SchoolRoles), "a row a school");
        }
    }

    private static int TakeNaming(HeadedTable table, KnownNames names, params Role[] roles) =>
        table.TakeHolding(names, roles) is not HeadedTable.Absent and var column
            ? column
            : table.TakeNames(names.Kind, roles);

    private void ReadGrid(HeadedTable table)
    {
        var byStudent = RowsAreStudents(table);
        if (byStudent && RowsAreSchools(table))
        {
            throw reading.Refusal(
                table.Place(table.Header, 0),
                "the rows of this grid could be students or schools. Write \"student\" or \"school\" in this cell."
            );
        }

        var grid = new GridColumns(table, byStudent ? schools : students);
        var name = byStudent
            ? TakeNaming(table, students, Role.Student, Role.Name)
            : TakeNaming(table, schools, SchoolRoles);
        grid.Settle(
            students.Count,
            reading.Options.PrioritiesGrid ?? reading.Options.Grid,
            reading.Options.Grid is null ? "--grid" : "--priorities-grid"
        );
        var described = $"a grid of {Vocabulary.Name(grid.Values)}";
        if (byStudent)
            ReadByStudent(table, grid, name, described);
        else
            ReadBySchool(table, grid, name, described);
        var closed = schools.Names.Where((_, school) => lists[school] is []).Select(Words.Quote).ToList();
        if (closed.Count > 0 && reading.Problems.Count == 0)
        {
            reading.Warn(
                table.Name,
                $"no student is acceptable to {Words.List(closed, "or", 5)}. Take a school out of the grid if it should use the master list."
            );
        }
    }

    private void ReadBySchool(HeadedTable table, ListColumns columns, int name, string shape)
    {
        table.Describe(shape, column => Concern(table, columns, column));
        foreach (var (school, row) in Owners(table, name, schools, once: columns is not PairColumns))
        {
            var entries = lists[school] ?? [];
            var nobody =
                row.Cells.Count(cell => cell == Nobody) > (row[name] == Nobody ? 1 : 0)
                && row.Filled == 2
                && (columns is PairColumns || students.Find(Nobody) < 0);
            if (!nobody)
                columns.Read(row, entries);
            if (entries.Count > 0 || nobody || columns is GridColumns)
                lists[school] = entries;
        }
        columns.Finish();
    }

    private string? Concern(HeadedTable table, ListColumns columns, int column)
    {
        if (columns is ChoiceColumns { IsNumbered: true } choices && table.Holds(column, students))
            return $"It names students; if they are the next priority, say so with {table.Option(Role.Choice, column, choices.Next)}.";
        var near = KnownHeaders.Nearest(Headers.Key(table.Header[column]), [Role.Rank, Role.Score]);
        return near is null || table.Headings[column].Role != Role.None ? null : $"Did you mean {Words.Quote(near)}?";
    }

    private void ReadByStudent(HeadedTable table, GridColumns grid, int name, string shape)
    {
        table.Describe(shape);
        foreach (var school in grid.Named)
            lists[school] = [];
        var entries = new List<Entry>();
        var seen = new bool[students.Count];
        foreach (var (student, row) in Owners(table, name, students, once: true))
        {
            entries.Clear();
            grid.Read(row, entries);
            seen[student] = true;
            foreach (var entry in entries)
                lists[entry.Item]!.Add(entry with { Item = student });
        }
        grid.Finish();
        if (seen.Contains(false) && reading.Problems.Count == 0)
        {
            reading.Warn(
                table.Name,
                $"the grid has no row for {Words.List(students.Names.Where((_, student) => !seen[student]).Select(Words.Quote), "or", 5)}, whom its schools do not accept."
            );
        }
    }

    private static IEnumerable<(int Owner, Row Row)> Owners(HeadedTable table, int name, KnownNames owners, bool once)
    {
        var rowOf = new int[owners.Count];
        foreach (var row in table.Rows(name))
        {
            if (owners.Resolve(row[name], table.Place(row, name), table.Problems) is not (>= 0 and var owner))
                continue;
            if (once && rowOf[owner] > 0)
            {
                table.Problems.Add(
                    table.Place(row, name),
                    $"{owners.Kind} {Words.Quote(row[name])} is also in row {rowOf[owner]}."
                );
            }

            rowOf[owner] = row.Number;
            yield return (owner, row);
        }
    }
}
