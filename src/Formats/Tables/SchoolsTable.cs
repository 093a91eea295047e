using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A school as its row gives it. A null capacity has been reported.</summary>
internal sealed record SchoolRow(
    Row Row,
    long Place,
    int? Capacity,
    int Minimum = 0,
    int? Target = null,
    bool MayClose = false
);

/// <summary>The schools with their quotas. The table is null if they are a PrefLib file's alternatives.</summary>
internal sealed record SchoolsTable(HeadedTable? Table, KnownNames Names, List<SchoolRow> Rows)
{
    private static readonly Role[] NameRoles = [Role.School, Role.Name, Role.Course];

    public SchoolTypes? Types { get; } = Table is null ? null : new(Table);

    /// <param name="source">The cells.</param>
    /// <param name="reading">The reading that it is part of.</param>
    /// <param name="students">What the students' table mentions, which shows by which column it knows the schools.</param>
    public static SchoolsTable Read(Table source, Reading reading, Mentions students)
    {
        var table = new HeaderSearch(source, TableKind.Schools, reading).Find(
            header =>
                header.Has(Role.Capacity, Role.RegionCapacity) && header.Headings.Any(heading => heading.IsCertain),
            "a school and a capacity"
        );
        // The regions and the types are taken once the other tables have shown which columns they are.
        table.Keep(table.Free);
        var capacity = QuotaColumns.Take(table, Role.Capacity);
        var minimum = QuotaColumns.Take(table, Role.Minimum);
        var target = QuotaColumns.Take(table, Role.Target);
        var name = TakeName(table, students);
        if (capacity == HeadedTable.Absent)
            capacity = TakeOwn(table, Role.Capacity, Role.RegionCapacity);
        if (minimum == HeadedTable.Absent)
            minimum = TakeOwn(table, Role.Minimum, Role.RegionMinimum);
        var closing = table.Take("may close", Role.MayClose);
        var aliases = table.Free.Where(column => IsAlias(table, column, students)).ToList();
        aliases.ForEach(column => table.Take("other name", column));
        var schools = new SchoolsTable(table, new KnownNames("school"), []);
        var numbers = table.Numbers();
        foreach (var row in table.Rows(name).Where(row => schools.Define(table, row, name, aliases)))
        {
            int? Seats(int column, string what) => numbers.Seats(row.Value(column), table.Place(row, column), what);

            if (CellText.IsNothing(row.Value(capacity)))
            {
                table.Problems.Add(
                    table.Place(row, capacity),
                    $"school {Words.Quote(row[name])} has no capacity. Write 0 if it takes nobody."
                );
            }

            schools.Rows.Add(
                new(
                    row,
                    table.Place(row),
                    Seats(capacity, "capacity"),
                    Seats(minimum, "minimum") ?? 0,
                    Seats(target, "target"),
                    MayClose(table, row, closing)
                )
            );
        }
        return schools;
    }

    /// <summary>Call it once the regions and the types have taken their columns.</summary>
    public void Describe()
    {
        if (Table is null)
            return;
        Role[] own = [Role.Capacity, Role.Minimum, Role.Target, Role.Region];
        var hasRegions = Table.Headings.Any(heading =>
            heading.Role is Role.Region or Role.Course or Role.RegionCapacity or Role.RegionMinimum
        );
        Role[] wanted = hasRegions ? [.. own, Role.RegionCapacity, Role.RegionMinimum] : own;
        Table.Describe("a row a school", column =>
            Types!.Concern(column) ?? QuotaColumns.Concern(Table, column, wanted)
        );
    }

    private static int TakeName(HeadedTable table, Mentions students)
    {
        var best = table.Best(table.In(NameRoles), NameRoles);
        var isSure =
            best is [var only]
            && (
                table.Headings[only].IsMapped
                || table.Headings[only].Role != Role.Course
                || IsMentioned(table, only, students)
            );
        var mentioned = isSure
            ? []
            : table.Free.Where(column => MayName(table, column) && IsMentioned(table, column, students)).ToList();
        if (best.Count > 1 && mentioned.Exists(best.Contains))
            mentioned = mentioned.FindAll(best.Contains);
        return mentioned is [var chosen] ? table.Take("school", chosen) : table.TakeNames("school", NameRoles);
    }

    private static bool MayName(HeadedTable table, int column) =>
        (table.Headings[column].Role == Role.None || NameRoles.Contains(table.Headings[column].Role))
        && table.Values(column).Distinct().Count() == table.Values(column).Count
        && table.Sample.Count(row => row[column].Length == 0) * 2 < table.Sample.Count;

    private static bool IsMentioned(HeadedTable table, int column, Mentions students) =>
        table.Sample.Exists(row =>
            !NumberReader.IsNumber(row[column])
            && !YesNo.IsAnswer(row[column])
            && !CellText.IsNothing(row[column])
            && students.Contain(row[column])
        );

    private static bool IsAlias(HeadedTable table, int column, Mentions students)
    {
        if (table.Headings[column].Role is Role.School or Role.Name)
        {
            return Headers.Key(table.Header[column]) is not ("no" or "number")
                && !table.Sample.Exists(row => CellText.IsError(row[column]));
        }
        // Under an unknown header it must be what the students write, as the names themselves are not.
        return table.Headings[column].Role == Role.None
            && !table.Taken.Any(taken => IsMentioned(table, taken, students))
            && MayName(table, column)
            && IsMentioned(table, column, students);
    }

    // "Supervisor capacity" is the school's own where the supervisor is the school, or has no other.
    private static int TakeOwn(HeadedTable table, Role own, Role ofRegion)
    {
        var columns = QuotaColumns.Candidates(table, ofRegion);
        var isOwn = columns.FindAll(column =>
            RegionColumns.OwnerOf(table, column) is not { } owner || (own == Role.Capacity && IsUnshared(table, owner))
        );
        if (own == Role.Minimum)
            isOwn.RemoveAll(column => table.Headings[column].IsMapped || !table.Headings[column].IsCertain);
        if (isOwn.Count > 0 || own == Role.Minimum)
            return table.TakeOne(Vocabulary.Name(own), isOwn, own);
        throw columns is [var shared, ..]
            ? table.Refusal(
                shared,
                $"{table.Title(shared)} is shared by several schools, and they have no capacity of their own. "
                    + $"Add a \"capacity\" column, or give {table.Option(Role.Capacity, shared)} if each school takes that many."
            )
            : table.Refusal(
                HeadedTable.Absent,
                $"no column holds the capacities. Name it with {table.Option("capacity", "HEADER")}."
            );
    }

    private static bool IsUnshared(HeadedTable table, int column) =>
        table
            .Body()
            .Select(row => row[column])
            .Where(cell => cell.Length > 0)
            .CountBy(cell => cell)
            .All(same => same.Value == 1);

    private static bool MayClose(HeadedTable table, Row row, int column)
    {
        if (CellText.IsNothing(row[column]))
            return false;
        if (YesNo.Read(row[column]) is null)
        {
            table.Problems.Add(
                table.Place(row, column),
                $"write yes or no under {table.Title(column)}, not {Words.Quote(row[column])}."
            );
        }

        return YesNo.Read(row[column]) == true;
    }

    // False if the name is taken, which is reported.
    private bool Define(HeadedTable table, Row row, int name, List<int> aliases)
    {
        var index = Names.Define(CellText.Name(row[name]));
        if (index == Limits.Schools)
            throw Limits.Exceeded("schools", Limits.Schools);
        if (index < Rows.Count)
        {
            table.Problems.Add(
                table.Place(row, name),
                $"school {Words.Quote(row[name])} is also in row {Reading.RowOf(Rows[index].Place)}."
            );
            return false;
        }
        if (row.Value(name) != row[name])
            Names.AddAlias(row.Value(name), index);
        foreach (var alias in aliases.Where(column => row[column].Length > 0))
            Names.AddAlias(row[alias], index);
        return true;
    }
}
