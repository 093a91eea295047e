using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The master list as a table of its own. It may name students who never answered; they join the market without choices.</summary>
internal sealed class MasterTable
{
    private readonly HeadedTable table;
    private readonly KnownNames students;
    private readonly MasterList master;
    private readonly List<PersonColumn> people;
    private readonly List<int> classes;
    private readonly PersonColumn shared;

    public MasterTable(Table source, Reading reading, KnownNames students, KnownNames schools)
    {
        this.students = students;
        table = new HeaderSearch(source, TableKind.MasterList, reading).Find(
            header => header.Has(MasterColumns.Roles),
            "a student and a rank or a score"
        );
        var columns = new MasterColumns(table);
        master = columns.Take(isExpected: true) ?? throw table.Unnamed("score", Role.MasterScore);
        people = new PersonFinder(table, schools).Find();
        classes = StudentDetails.ClassColumns(table, schools);
        table.Keep(classes);
        shared = people switch
        {
            [] => throw table.Unnamed("student", Role.Student),
            [var only] => only,
            [{ IsMapped: true } mapped, ..] => mapped,
            _ => Shared(),
        };
        foreach (var column in shared.Columns)
            table.Take("student", column);
        table.Describe("a row a student", columns.Concern);
    }

    /// <param name="draft">Gets the list, and the students who are only here.</param>
    /// <param name="details">Gets their names and addresses.</param>
    /// <param name="keyKind">What names the students in their own table.</param>
    public void Read(MarketDraft draft, StudentDetails details, Identity? keyKind)
    {
        var naming = shared.Kind == keyKind ? shared : people.Find(person => person.Kind == keyKind) ?? shared;
        var record = details.From(table, people.Where(person => person != naming), classes);
        var newcomers = new List<Row>();
        var found = 0;
        foreach (var row in table.Rows(shared.Columns))
        {
            if (students.Find(CellOf(row)) == KnownNames.Unknown)
            {
                newcomers.Add(row);
            }
            else if (
                students.Resolve(CellOf(row), table.Place(row, shared.Column), table.Problems) is >= 0 and var student
            )
            {
                found++;
                master.Add(student, row);
                record(student, row);
            }
        }
        if (found == 0 && students.Count > 0 && newcomers.Count > 0 && table.Problems.Count == 0)
            throw Unshared(newcomers[0]);
        foreach (var row in newcomers)
        {
            var student = Join(row, naming, draft);
            master.Add(student, row);
            record(student, row);
        }
        master.Write(students, draft);
    }

    private string CellOf(Row row) => shared.Columns is [var only] ? row[only] : shared.Of(row);

    // The column that finds most students. An id is better than a name, which someone who never answered may share.
    private PersonColumn Shared()
    {
        var rows = table.Body().ToList();
        int Found(PersonColumn person) =>
            rows.Select(row => students.Find(person.Of(row)))
                .Where(student => student >= 0)
                .CountBy(student => student)
                .Count(same => same.Value == 1);
        return people.MaxBy(person => (Found(person), person.IsPersonal))!;
    }

    private int Join(Row row, PersonColumn naming, MarketDraft draft)
    {
        var isFree =
            naming.Of(row) is { Length: > 0 } own && !CellText.IsError(own) && students.Find(own) == KnownNames.Unknown;
        var name = (isFree ? naming : shared).Of(row);
        var place = table.Place(row, shared.Column);
        var student = students.Define(name);
        draft.EndStudent(name, place);
        foreach (var person in people.Where(person => person.Kind != Identity.Code && person.Of(row).Length > 0))
            students.AddAlias(person.Of(row), student);
        table.Reading.Warn(place, () =>
            $"student {Words.Quote(name)} is not in the students table, and joins the market with no choices."
        );
        return student;
    }

    private InputException Unshared(Row row) =>
        table.Refusal(
            shared.Column,
            $"this table and the students table share no column: here a student is {Words.Quote(shared.Of(row))}, and there {Words.Quote(students.Names[0])}. "
                + $"Add the same ids or e-mail addresses to both, or name the columns that agree with --column \"students.student=HEADER\" and {table.Option("student", "HEADER")}."
        );
}
