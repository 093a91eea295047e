using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The regions. Their schools are those that their own rows list, and then those that name them in the schools table.</summary>
internal sealed class RegionsTable(SchoolsTable schools, Reading reading)
{
    private readonly KnownNames names = new("region");
    private readonly List<(long Place, int? Capacity, int Minimum, List<Entry> Members)> rows = [];

    public void Read(Table? source, MarketDraft draft)
    {
        if (source is not null)
            ReadRows(source);
        foreach (var (school, row) in schools.Rows.Index().Where(school => school.Item.Regions.Length > 0))
        {
            if (names.Find(row.Regions) == KnownNames.Unknown && CellText.IsPlaceholder(row.Regions))
                continue;
            if (source is null && names.Find(row.Regions) == KnownNames.Unknown)
                AddLabel(row);
            foreach (
                var region in names
                    .Split(row.Regions)
                    .Select(name => names.Resolve(name, row.RegionsPlace, reading.Problems))
                    .Where(region => region >= 0)
            )
            {
                rows[region].Members.Add(new(school, 0, row.RegionsPlace));
            }
        }
        foreach (var (name, (place, capacity, minimum, members)) in names.Names.Zip(rows))
        {
            if (members.Count == 0 && reading.Problems.Count == 0)
                reading.Warn(place, () => $"region {Words.Quote(name)} has no schools.");
            foreach (var member in members.DistinctBy(member => member.Item))
                draft.RegionSchools.Add(schools.Names.Names[member.Item], member.Place);
            draft.EndRegion(name, place, capacity, minimum);
        }
    }

    private void AddLabel(SchoolRow row)
    {
        if (rows.Count == 0)
        {
            reading.Warn(row.RegionsPlace, () =>
                "there is no regions table, so the regions in this column have no quotas. Name one with --regions FILE."
            );
        }

        names.Define(CellText.Name(row.Regions));
        rows.Add((row.RegionsPlace, null, 0, []));
    }

    private void ReadRows(Table source)
    {
        var table = HeadedTable.Find(
            source,
            TableKind.Regions,
            reading,
            header => header.Has(Role.Capacity, Role.Minimum) && header.Headings.Any(heading => heading.IsCertain),
            "a region and a capacity or a minimum"
        );
        var (capacity, minimum) = (table.Take("capacity", Role.Capacity), table.Take("minimum", Role.Minimum));
        var name = table.TakeNames("region", Role.Region, Role.Course, Role.Name);
        var members = table.Has(Role.Numbered, Role.List, Role.School)
            ? new ChoiceColumns(table, schools.Names, "schools", Role.List, Role.School)
            : null;
        table.Describe("a row a region", Role.Capacity, Role.Minimum, Role.List);
        if (members is null && table.Sample.Any() && schools.Rows.TrueForAll(school => school.Regions.Length == 0))
        {
            table.Problems.Add(
                table.Whole,
                "no school is in any of these regions. Add a \"schools\" column here or a \"region\" column to the schools table, or name one with --column."
            );
        }

        var numbers = table.Numbers();
        foreach (var row in table.Rows(name))
        {
            var (most, least) = (
                numbers.Seats(row[capacity], table.Place(row, capacity), "capacity"),
                numbers.Seats(row[minimum], table.Place(row, minimum), "minimum")
            );
            var index = names.Define(CellText.Name(row[name]));
            if (index == rows.Count)
                rows.Add((table.Place(row), most, least ?? 0, []));
            else if (
                (most ?? rows[index].Capacity) != rows[index].Capacity
                || (least ?? rows[index].Minimum) != rows[index].Minimum
            )
            {
                table.Problems.Add(
                    table.Place(row, name),
                    $"region {Words.Quote(row[name])} has other quotas in row {Reading.RowOf(rows[index].Place)}."
                );
            }

            members?.Read(row, rows[index].Members);
        }
    }
}
