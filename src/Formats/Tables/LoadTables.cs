using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The tables that constrain all the schools' loads together: the ceilings, and the ratio.</summary>
internal sealed class LoadTables(Reading reading, KnownNames schools, GeneralDraft draft)
{
    private static readonly string[] Ceiling = ["ceiling", "上限の組", "組"],
        Least = ["least", "numerator", "最少", "最小"],
        Greatest = ["greatest", "denominator", "最多", "最大"];

    /// <summary>A row for each school of each ceiling. A row without a school states a ceiling that is otherwise empty.</summary>
    public void ReadCeilings(Table source)
    {
        static bool Fits(HeadedTable header) =>
            Find(header, Ceiling) >= 0 && header.Has(Role.School) && header.Has(Role.Capacity);
        if (Header(source, TableKind.Ceilings, Fits, "\"ceiling\", \"school\" and \"capacity\"") is not { } table)
            return;
        var ceiling = table.Take("ceiling", Find(table, Ceiling));
        var school = table.Take("school", Role.School);
        var capacity = QuotaColumns.Take(table, Role.Capacity);
        table.Describe("a row for each school of each ceiling");
        var numbers = table.Numbers();
        foreach (var rows in table.Rows(ceiling).GroupBy(row => KnownNames.NumberKey(row[ceiling])))
        {
            foreach (var row in rows.Where(row => row[school].Length + row[capacity].Length > 0))
            {
                var place = table.Place(row, school);
                if (row[school].Length == 0 || CellText.IsNothing(row[capacity]))
                {
                    table.Problems.Add(
                        table.Place(row),
                        "this row needs both a school and its capacity under this ceiling."
                    );
                }
                else if (
                    schools.Resolve(row[school], place, table.Problems) is >= 0 and var at
                    && numbers.Seats(row.Value(capacity), table.Place(row, capacity), "capacity") is { } seats
                )
                {
                    draft.AddToCeiling(schools.Names[at], seats, place);
                }
            }
            draft.EndCeiling();
        }
    }

    /// <summary>One row of two numbers, since a spreadsheet would take 1/2 for a date.</summary>
    public void ReadRatio(Table source)
    {
        static bool Fits(HeadedTable header) => Find(header, Least) >= 0 && Find(header, Greatest) >= 0;
        if (Header(source, TableKind.Ratio, Fits, "\"least\" and \"greatest\"") is not { } table)
            return;
        var least = table.Take("least", Find(table, Least));
        var greatest = table.Take("greatest", Find(table, Greatest));
        table.Describe("a ratio");
        var numbers = table.Numbers();
        foreach (var (index, row) in table.Rows(least).Index())
        {
            int? Load(int column) => numbers.Seats(row.Value(column), table.Place(row, column), "load");

            if (index > 0 || CellText.IsNothing(row[least]) || CellText.IsNothing(row[greatest]))
                table.Problems.Add(table.Place(row), "the ratio is one row of two numbers, such as 1 and 2.");
            else if ((Load(least), Load(greatest)) is ({ } numerator, { } denominator))
                draft.SetRatio(numerator, denominator, table.Place(row));
        }
    }

    private static int Find(HeadedTable table, string[] words) =>
        Array.FindIndex(table.Header.Cells, cell => words.Contains(Headers.Key(cell)));

    // A workbook may have a sheet of this name that means something else.
    private HeadedTable? Header(Table source, TableKind kind, Func<HeadedTable, bool> fits, string needed)
    {
        var search = new HeaderSearch(source, kind, reading);
        var table = reading.Options.Tables.ContainsKey(kind) ? search.Find(fits, needed) : search.TryFind(fits);
        if (table is null)
            reading.Warn(source.Name, $"not read, since it has no header row with {needed}.");
        return table;
    }
}
