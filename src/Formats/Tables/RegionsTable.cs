using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A row a region, with its quotas and perhaps its schools and its type.</summary>
internal sealed class RegionsTable
{
    private static readonly Role[] QuotaRoles = [Role.Capacity, Role.Minimum, Role.RegionCapacity, Role.RegionMinimum];

    private readonly HeadedTable table;
    private readonly int capacity,
        minimum,
        name;
    private readonly ChoiceColumns? members;
    private readonly List<(RegionRow Region, Row Row)> rows = [];

    public RegionsTable(Table source, Reading reading, SchoolsTable schools)
    {
        table = new HeaderSearch(source, TableKind.Regions, reading).Find(
            header => header.Has(QuotaRoles) && header.Headings.Any(heading => heading.IsCertain),
            "a region and a capacity or a minimum"
        );
        capacity = QuotaColumns.Take(table, Role.Capacity, Role.RegionCapacity);
        minimum = QuotaColumns.Take(table, Role.Minimum, Role.RegionMinimum);
        name = table.TakeNames("region", Role.Region, Role.Course, Role.Name);
        var names = WithNumbers(schools);
        if (new ChoiceFinder(table, names, Role.List, Role.School).Find() is { } layout)
            members = new ChoiceColumns(table, names, "schools", layout with { Caution = null });
        if (table.In(Role.Type) is [var type, ..])
        {
            var isVague =
                table.Headings[type].Doubt > 0 && Headers.Key(table.Header[type]) is not ("studenttype" or "学生区分");
            TypeSource = new(
                table,
                type,
                [.. table.Sample.Select(row => row[type]).Where(cell => !TypeNames.IsEveryone(cell))],
                isVague
            );
        }
    }

    public TypeSource? TypeSource { get; }

    /// <summary>Whether it has regions and no column for their schools, which the schools table must then give.</summary>
    public bool NeedsMembers => members is null && table.Sample.Count > 0;

    public void Read(Regions regions)
    {
        var numbers = table.Numbers();
        foreach (var row in table.Rows(name))
        {
            int? Seats(int column, string what) => numbers.Seats(row.Value(column), table.Place(row, column), what);

            var region = regions.Define(row[name], table.Place(row));
            regions.SetQuotas(
                region,
                row[name],
                table.Place(row, name),
                Seats(capacity, "capacity"),
                Seats(minimum, "minimum")
            );
            members?.Read(row, region.Members);
            rows.Add((region, row));
        }
    }

    public void ReportNoMembers() =>
        table.Problems.Add(
            table.Whole,
            "no school is in any of these regions. Add a \"schools\" column here or a \"region\" column to the schools table, "
                + $"or name one with {table.Option("list", "HEADER")} or --column \"schools.region=HEADER\"."
        );

    /// <summary>Says how the table is read, and gives the regions their types. Call it once the students are read.</summary>
    public void Finish(TypeNames types)
    {
        table.Describe("a row a region", Concern);
        if (TypeSource is not { IsUsed: true, Column: var column })
            return;
        foreach (var (region, row) in rows)
        {
            var (cell, place) = (CellText.Name(table.Checked(row, column)), table.Place(row, column));
            if (TypeNames.IsEveryone(cell) && !types.IsKnown(cell))
                continue;
            var first = region.Type ??= (types.Read(cell), place);
            if (first.Name != types.Read(cell))
            {
                table.Problems.Add(
                    place,
                    $"region {Words.Quote(row[name])} has another type in row {Reading.RowOf(first.Place)}."
                );
            }
        }
    }

    private string? Concern(int column) =>
        table.Headings[column].Role is Role.Type or Role.Course && table.Values(column).Count > 0
            ? $"If a region counts only the students of that type, say so with {table.Option(Role.Type, column)}."
            : QuotaColumns.Concern(table, column, Role.Capacity, Role.Minimum, Role.List);

    // Where the schools are "Project 0", "Project 1" and so on, a region may list them as 0 and 1.
    private KnownNames WithNumbers(SchoolsTable schools)
    {
        var all = schools.Names.Names;
        var numbers = all.ConvertAll(KnownNames.NumberIn);
        if (
            numbers.Contains(null)
            || numbers.Distinct().Count() < all.Count
            || all.Select(school => school.TrimEnd("0123456789".ToCharArray())).Distinct().Count() != 1
        )
        {
            return schools.Names;
        }
        // A number could also be a school's position, as in PrefLib's orders. Only a 0, or Glasgow's format, rules that out.
        var arePositions = numbers.Index().All(number => number.Item == $"{number.Index + 1}");
        var hasZero = table
            .In(Role.List, Role.School)
            .Exists(column => table.Sample.Exists(row => schools.Names.Split(row[column]).Contains("0")));
        if (!arePositions && !hasZero && TableFiles.Extension(table.Name) != ".dat")
            return schools.Names;
        var names = schools.Names.Copy();
        foreach (
            var (school, number) in numbers
                .Index()
                .Where(number => names.Find(number.Item!) == KnownNames.Unknown)
                .ToList()
        )
        {
            names.AddAlias(number!, school);
        }

        return names;
    }
}
