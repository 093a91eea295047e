using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// A student's type, and the school at which she is fixed. Many tables have a "Type" or a "Programme" that decides
/// nothing, so a column gives the types only if a quota names its values, or its header or the user says so.
/// </summary>
internal sealed class StudentFacts
{
    private readonly HeadedTable table;
    private readonly MarketParts market;
    private readonly int typeColumn,
        fixedColumn;
    private readonly Dictionary<int, (string Value, long Place)> types = [],
        fixedAt = [];

    public StudentFacts(HeadedTable table, MarketParts market)
    {
        this.table = table;
        this.market = market;

        fixedColumn = table.TakeOne("fixed", table.In(Role.Fixed).FindAll(NamesSchools), Role.Fixed);
        typeColumn = TakeTypes();
    }

    public bool IsFixed(int student) => fixedAt.ContainsKey(student);

    /// <summary>A student may have several rows, as long as they do not differ.</summary>
    public void Add(int student, Row row)
    {
        if (!CellText.IsNothing(row[typeColumn]))
            Put(types, student, market.Types.Read(CellText.Name(row[typeColumn])), row, typeColumn);
        var (cell, schools) = (row[fixedColumn], market.Schools.Names);
        if (cell.Length == 0 || (schools.Find(cell) == KnownNames.Unknown && CellText.IsPlaceholder(cell)))
            return;
        if (schools.Resolve(cell, table.Place(row, fixedColumn), table.Problems) is >= 0 and var school)
            Put(fixedAt, student, schools.Names[school], row, fixedColumn);
    }

    /// <summary>Call it before the student is ended.</summary>
    public void Write(int student, MarketDraft draft)
    {
        if (types.Remove(student, out var type))
            draft.General.SetStudentType(type.Value, type.Place);
        if (fixedAt.Remove(student, out var school))
            draft.General.Fix(school.Value, school.Place);
    }

    // A column headed "Fixed" may also hold a yes or a date.
    private bool NamesSchools(int column)
    {
        var schools = market.Schools.Names;
        bool IsMeant(string cell) =>
            schools.Find(cell) != KnownNames.Unknown
            || (!YesNo.IsAnswer(cell) && Spelling.Nearest(cell, schools.Names) is not null);
        return table.Headings[column].IsMapped
            || table.Values(column).Count == 0
            || table.Values(column).Exists(IsMeant);
    }

    private int TakeTypes()
    {
        var sources = market.TypeSources;
        var stated = table.In(Role.Type).FindAll(column => table.Headings[column].Doubt <= 0);
        var column = table.TakeOne("type", stated.Count > 0 ? stated : BorneOut(), Role.Type);
        if (column == HeadedTable.Absent && sources.FirstOrDefault(source => source.IsMapped) is { } mapped)
        {
            throw table.Refusal(
                HeadedTable.Absent,
                $"no column holds the types that {mapped.Table.Title(mapped.Column)} names in {mapped.Table.Name}. Name it with {table.Option("type", "HEADER")}."
            );
        }
        foreach (var source in sources.Where(_ => column != HeadedTable.Absent))
        {
            if (
                stated.Count > 0
                || source.IsMapped
                || Shared(source, column) > 0
                || (!source.IsVague && source.Types.Count > 0)
            )
            {
                source.Use();
            }
        }
        return column;
    }

    // The columns that hold most of the types which the other tables name.
    private List<int> BorneOut()
    {
        bool MayHold(int column, TypeSource source)
        {
            var heading = table.Headings[column];
            var isTelling = !table.HoldsNumbers(column) && !table.Mostly(column, YesNo.IsAnswer);
            var isClass = heading.Role is Role.Course or Role.Region || (heading.IsOpen && isTelling);
            return heading.Role == Role.Type || (isClass && (!source.IsVague || source.IsMapped));
        }

        var best = table
            .Free.GroupBy(column =>
                market.TypeSources.Where(source => MayHold(column, source)).Sum(source => Shared(source, column))
            )
            .MaxBy(same => same.Key);
        var columns = best is { Key: > 0 } ? best.ToList() : [];
        return columns.Exists(column => table.Headings[column].Role == Role.Type)
            ? columns.FindAll(column => table.Headings[column].Role == Role.Type)
            : columns;
    }

    private int Shared(TypeSource source, int column) =>
        source.Types.Count == 0
            ? 0
            : table
                .Sample.Select(row => CellText.Key(row[column]))
                .Intersect(source.Types.Select(CellText.Key))
                .Count();

    private void Put(Dictionary<int, (string Value, long Place)> facts, int student, string value, Row row, int column)
    {
        var place = table.Place(row, column);
        if (!facts.TryAdd(student, (value, place)) && facts[student].Value != value)
        {
            table.Problems.Add(
                place,
                $"row {Reading.RowOf(facts[student].Place)} gives this student another {table.Title(column)}."
            );
        }
    }
}
