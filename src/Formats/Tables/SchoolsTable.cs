using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A school as its row gives it. A null capacity has been reported.</summary>
internal sealed record SchoolRow(
    long Place,
    int? Capacity,
    int Minimum = 0,
    int? Target = null,
    string Regions = "",
    long RegionsPlace = 0
);

/// <summary>The schools, with their quotas and the regions that they name.</summary>
internal sealed record SchoolsTable(KnownNames Names, List<SchoolRow> Rows)
{
    public static SchoolsTable Read(Table source, Reading reading)
    {
        var table = HeadedTable.Find(
            source,
            TableKind.Schools,
            reading,
            header => header.Has(Role.Capacity) && header.Headings.Any(heading => heading.IsCertain),
            "a school and a capacity"
        );
        var (capacity, minimum, target) = (
            table.Take("capacity", Role.Capacity),
            table.Take("minimum", Role.Minimum),
            table.Take("target", Role.Target)
        );
        var name = table.TakeNames("school", Role.School, Role.Name, Role.Course);
        var region = table.Take("region", Role.Region, Role.Course);
        var aliases = table
            .Free.Where(column =>
                table.Headings[column].Role is Role.School or Role.Name
                && Headers.Key(table.Header[column]) is not ("no" or "number")
            )
            .ToList();
        aliases.ForEach(column => table.Take("other name", column));
        table.Describe("a row a school", Role.Minimum, Role.Target, Role.Region);

        var (schools, numbers) = (new SchoolsTable(new KnownNames("school"), []), table.Numbers());
        foreach (var row in table.Rows(name))
        {
            int? Seats(int column, string what) => numbers.Seats(row[column], table.Place(row, column), what);

            var index = schools.Names.Define(CellText.Name(row[name]));
            if (index == Limits.Schools)
                throw Limits.Exceeded("schools", Limits.Schools);
            if (index < schools.Rows.Count)
            {
                table.Problems.Add(
                    table.Place(row, name),
                    $"school {Words.Quote(row[name])} is also in row {Reading.RowOf(schools.Rows[index].Place)}."
                );
                continue;
            }
            if (row[capacity].Length == 0 || CellText.IsPlaceholder(row[capacity]))
            {
                table.Problems.Add(
                    table.Place(row, capacity),
                    $"school {Words.Quote(row[name])} has no capacity. Write 0 if it takes nobody."
                );
            }

            foreach (var alias in aliases.Where(column => row[column].Length > 0))
                schools.Names.AddAlias(row[alias], index);
            schools.Rows.Add(
                new(
                    table.Place(row),
                    Seats(capacity, "capacity"),
                    Seats(minimum, "minimum") ?? 0,
                    Seats(target, "target"),
                    row[region],
                    table.Place(row, region)
                )
            );
        }
        return schools;
    }
}
