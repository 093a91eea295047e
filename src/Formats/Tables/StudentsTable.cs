using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The students and their lists, in any of the three shapes.</summary>
internal sealed class StudentsTable
{
    private const string Needed =
        "a student and her choices (\"choice 1\", \"choice 2\"), a school and a rank, or the schools' names";

    private readonly HeadedTable table;
    private readonly KnownNames schools;
    private readonly KnownNames students = new("student");
    private readonly ListColumns lists;
    private readonly StudentKey key;
    private readonly Responses responses;
    private readonly StudentFacts facts;
    private readonly MasterColumns masterColumns;
    private readonly MasterList? master;
    private readonly Action<int, Row> recordDetails;
    private readonly bool isReferredTo,
        hasMasterTable;

    /// <param name="source">The cells.</param>
    /// <param name="market">The tables read so far.</param>
    /// <param name="masterTable">If there is one, no column here gives the master list.</param>
    /// <param name="priorities">Like the master table, it shows which column the tables share.</param>
    public StudentsTable(Table source, MarketParts market, Table? masterTable, Table? priorities)
    {
        var reading = market.Reading;
        schools = market.Schools.Names;
        table = new HeaderSearch(source, TableKind.Students, reading, schools).Find(
            header => StudentsShape.Fits(header, schools),
            Needed
        );
        var shape = StudentsShape.Of(table, schools);
        ListColumns? inRow = shape switch
        {
            StudentsShape.Choices choices => new ChoiceColumns(table, schools, "choices", choices.Layout),
            StudentsShape.Grid => new GridColumns(table, schools),
            _ => null,
        };
        var finder = new PersonFinder(table, schools);
        var people = finder.Find();
        var classes = StudentDetails.ClassColumns(table, schools);
        table.Keep(classes);
        facts = new StudentFacts(table, market);
        responses = new Responses(table);
        var others = new Mentions(masterTable, priorities);
        isReferredTo = !others.AreNone;
        var repetition =
            inRow is null ? Repetition.Choices
            : responses.Times.Count > 0 ? Repetition.Submissions
            : Repetition.None;
        people.RemoveAll(person => table.Taken.Contains(person.Column));
        key = new StudentKey(table, people.Count > 0 ? people : throw finder.Unnamed(), others, responses, repetition);
        table.NoAnswer = row => responses.NoAnswer(row, key);
        lists = inRow ?? new PairColumns(table, schools, ((StudentsShape.Pairs)shape).School, key.Of, Role.Score);
        masterColumns = new MasterColumns(table);
        masterColumns.PassOver((lists as PairColumns)?.Varying ?? []);
        master = masterTable is null ? masterColumns.Take(isExpected: false) : null;
        (lists as GridColumns)?.Settle(schools.Count, reading.Options.Grid, "--grid");
        recordDetails = market.Details.From(table, key.Others, classes);
        hasMasterTable = masterTable is not null;
    }

    public Identity KeyKind => key.Key.Kind;

    public KnownNames Read(MarketDraft draft)
    {
        Describe();
        var writer = new ListWriter(draft.Preferences, schools, "student", table.Reading);
        var silent = new List<string>();
        foreach (var (student, place, entries) in lists is PairColumns pairs ? Gathered(pairs) : Streamed())
        {
            var name = students.Names[student];
            // An entry that was refused leaves a gap that is not the student's.
            writer.Write(name, entries, lists.CountsFromOne && table.Problems.Count == 0);
            if (entries.Count == 0 && !facts.IsFixed(student))
                silent.Add(name);
            facts.Write(student, draft);
            draft.EndStudent(name, place);
        }
        lists.Finish();
        if (silent.Count > 0 && table.Problems.Count == 0)
        {
            table.Reading.Warn(
                table.Name,
                $"{Words.Count(silent.Count, "student has", "students have")} no choices: {Words.List(silent.Select(Words.Quote), most: 5)}."
            );
        }
        master?.Write(students, draft);
        return students;
    }

    private void Describe()
    {
        var shape = lists switch
        {
            GridColumns grid => $"a grid of {Vocabulary.Name(grid.Values)}",
            PairColumns => "a row a choice",
            _ => "a row a student",
        };
        table.Describe(shape, Concern);
    }

    private string? Concern(int column)
    {
        if (NamesSchools(column))
            return NamingSchools(column);
        if (table.Headings[column].Role == Role.Fixed && table.Values(column).Count > 0)
            return "To fix a student in advance, write her school in it.";
        if (
            lists is not GridColumns
            && GridHeaders.Read(table, column, schools) is not null
            && !NumberReader.IsNumber(table.Header[column])
            && table.Mostly(column, GridHeaders.IsValue)
        )
        {
            return "It looks like a part of a grid. If the grid holds the choices, set the other choices aside with --column ignore=HEADER.";
        }

        if (!hasMasterTable)
            return masterColumns.Concern(column);
        return MasterColumns.Roles.Contains(table.Headings[column].Role) && masterColumns.Concern(column) is not null
            ? "The master-list table counts instead."
            : null;
    }

    // In a row a choice, a second column may only give the same school's code or title.
    private bool NamesSchools(int column)
    {
        if (Headers.IsRemark(table.Header[column]) || key.Others.Exists(other => other.Columns.Contains(column)))
            return false;
        if (
            lists is PairColumns pairs
            && table.Sample.TrueForAll(row => schools.Find(row[column]) == schools.Find(row[pairs.Columns[0]]))
        )
        {
            return false;
        }

        return table.Holds(column, schools)
            || (table.Headings[column].Role == Role.None && table.Mostly(column, schools.IsSlip));
    }

    private string NamingSchools(int column)
    {
        var asChoice = lists is ChoiceColumns { IsNumbered: true } choices
            ? $"if they are the last choice, give {table.Option(Role.Choice, column, choices.Next)}; "
            : "";
        return $"It names schools: {asChoice}if students are placed there in advance, give {table.Option(Role.Fixed, column)}; to pass over it, {table.Option(Role.Ignore, column)}.";
    }

    private IEnumerable<(int Student, long Place, List<Entry> Entries)> Streamed()
    {
        var asPairs = lists is ChoiceColumns { OnlyColumn: { } only }
            ? $" If each row is one choice, in order, give {table.Option(Role.School, only)}."
            : "";
        var superseded = new Submissions(table, key, responses, asPairs).SupersededRows();
        var entries = new List<Entry>();
        foreach (var row in Counting(superseded))
        {
            var student = Define(row);
            entries.Clear();
            lists.Read(row, entries);
            yield return (student, table.Place(row, key.Key.Column), entries);
        }
    }

    private List<(int Student, long Place, List<Entry> Entries)> Gathered(PairColumns pairs)
    {
        var superseded = new Submissions(table, key, responses).SupersededChoices(pairs.Columns);
        var all = new List<(int Student, long Place, List<Entry> Entries)>();
        foreach (var row in Counting(superseded))
        {
            var student = Define(row);
            if (student == all.Count)
                all.Add((student, table.Place(row, key.Key.Column), []));
            lists.Read(row, all[student].Entries);
        }
        return all;
    }

    private IEnumerable<Row> Counting(HashSet<int> superseded)
    {
        // The columns were judged by the sample, which shows nothing of one that is first filled further down.
        var unseen = table
            .Free.Where(column => table.IsBlank(column) && !Headers.IsRemark(table.Header[column]))
            .ToList();
        foreach (var row in table.Rows(key.Key.Columns).Where(row => !superseded.Contains(row.Number)))
        {
            if (unseen.Count > 0)
                Watch(row, unseen);
            if (key.Of(row).Length == 0)
            {
                table.Problems.Add(
                    table.Place(row, key.Key.Column),
                    "this response is anonymous. Write in who sent it, or delete the row."
                );
                continue;
            }
            if (!responses.IsFinished(row))
            {
                table.Reading.Warn(table.Place(row), () =>
                    $"student {Words.Quote(key.Of(row))} did not finish the form; her answers count as they stand."
                );
            }

            yield return row;
        }
    }

    private void Watch(Row row, List<int> unseen)
    {
        foreach (var column in unseen.FindAll(column => row[column].Length > 0))
        {
            unseen.Remove(column);
            if (!NumberReader.IsNumber(row[column]) && schools.CountIn(row[column]) > 0)
            {
                table.Reading.WarnAlways(
                    table.Place(row, column),
                    $"the column {table.Title(column)} is not used. {NamingSchools(column)}"
                );
            }
        }
    }

    private int Define(Row row)
    {
        var student = students.Define(key.Of(row));
        if (student == Limits.Students)
            throw Limits.Exceeded("students", Limits.Students);
        if (isReferredTo)
            AddAliases(student, row);
        master?.Add(student, row);
        facts.Add(student, row);
        recordDetails(student, row);
        return student;
    }

    // Another table may know her by her address, or by the number under her id's format.
    private void AddAliases(int student, Row row)
    {
        if (row.Value(key.Key.Column) != row[key.Key.Column])
            students.AddAlias(row.Value(key.Key.Column), student);
        foreach (var other in key.Others)
        {
            if (other.Kind != Identity.Code && other.Of(row) is { Length: > 0 } alias)
                students.AddAlias(alias, student);
        }
    }
}
