using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>What the tables say of each student that a market does not hold, for a result to show beside her id.</summary>
internal sealed partial class StudentDetails
{
    private readonly List<Detail> details = [];

    /// <summary>As the tables have them.</summary>
    public IEnumerable<string> Titles => details.Select(detail => detail.Header);

    /// <summary>A cell under each title.</summary>
    public IEnumerable<string?> Of(int student) =>
        details.Select(detail => student < detail.Cells.Count ? detail.Cells[student] : null);

    /// <summary>The table's free columns that give a class, a course or a year.</summary>
    public static List<int> ClassColumns(HeadedTable table, KnownNames schools) =>
        [
            .. table.Free.Where(column =>
                (
                    table.Headings[column].Role is Role.Region or Role.Course or Role.Type
                    || Class().IsMatch(Headers.Key(table.Header[column]))
                )
                && table.Header[column].Length > 0
                && !table.IsBlank(column)
                && !table.Holds(column, schools)
            ),
        ];

    /// <summary>Returns what records a student's row. A column that another table has given only fills its gaps.</summary>
    public Action<int, Row> From(HeadedTable table, IEnumerable<PersonColumn> people, IEnumerable<int> classes)
    {
        var named = people
            .Where(person => person.Kind != Identity.Code)
            .SelectMany(person =>
                person.Columns.Select(column =>
                    (Column: column, Kind: person.Columns.Length == 1 ? person.Kind : (Identity?)null)
                )
            );
        var columns = named
            .Concat(classes.Select(column => (Column: column, Kind: (Identity?)null)))
            .Where(source => table.Header[source.Column].Length > 0)
            .OrderBy(source => source.Column)
            .ToList();
        var earlier = details.ToList();
        var sources = columns.ConvertAll(source =>
            (source.Column, Detail: DetailFor(table.Header[source.Column], source.Kind, earlier))
        );
        table.Keep(columns.Select(source => source.Column));
        return (student, row) =>
        {
            foreach (var (column, detail) in sources)
                detail.Offer(student, row[column]);
        };
    }

    private Detail DetailFor(string header, Identity? kind, List<Detail> earlier)
    {
        var key = Headers.Key(header);
        var same = details.Find(detail => Headers.Key(detail.Header) == key)
            ?? earlier.Find(detail => kind is not null && detail.Kind == kind);
        if (same is null)
            details.Add(same = new(header, kind));
        return same;
    }

    [GeneratedRegex(
        "^(?:your)?(?:class|classname|homeroom|section|cohort|year|yearofstudy|major|degree|degreeprogram(?:me)?|groups|クラス|組|学年|所属|学部)$"
    )]
    private static partial Regex Class();

    private sealed record Detail(string Header, Identity? Kind)
    {
        public List<string?> Cells { get; } = [];

        public void Offer(int student, string cell)
        {
            while (Cells.Count <= student)
                Cells.Add(null);
            if (cell.Length > 0 && !CellText.IsError(cell) && !PersonColumn.IsAnonymous(cell))
                Cells[student] ??= CellText.Name(cell);
        }
    }
}
