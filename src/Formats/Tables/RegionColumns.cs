using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The columns of the schools table that name a region, some with that region's quotas beside them.</summary>
internal sealed class RegionColumns(HeadedTable table, List<SchoolRow> schools, Regions regions)
{
    private static readonly Role[] Roles = [Role.Region, Role.Course];
    private static readonly string[] Joiners = [";", "；", "/", "&", "、", ",", " and "];

    /// <summary>The free column that names those whose quota this is: "Supervisor" for "Supervisor capacity".</summary>
    public static int? OwnerOf(HeadedTable table, int quota)
    {
        var word = QuotaHeaders.OwnerWord(Headers.Key(table.Header[quota]));
        var owners = table
            .Free.Where(column => table.Headings[column].Role is Role.None or Role.Region or Role.Course)
            .Where(column =>
                word is not null && Headers.Key(table.Header[column]).Contains(word, StringComparison.Ordinal)
            )
            .OrderBy(column => table.Header[column].Length);
        var named =
            table.In(Roles) is [var only] && (table.Headings[quota].IsMapped || table.Headings[only].IsMapped)
                ? only
                : (int?)null;
        return owners.Select(column => (int?)column).FirstOrDefault() ?? named;
    }

    /// <summary>Puts the schools in their regions, and returns whether any column did.</summary>
    public bool Read(RegionsTable? regionsTable)
    {
        var withQuotas = QuotaColumns
            .Candidates(table, Role.RegionCapacity)
            .Concat(QuotaColumns.Candidates(table, Role.RegionMinimum))
            .Where(column => table.Headings[column].IsCertain)
            .GroupBy(column => OwnerOf(table, column) ?? Ownerless(column))
            .Where(owner => owner.Key != HeadedTable.Absent)
            .ToList();
        foreach (var owner in withQuotas)
            ReadWithQuotas(table.Take("region", owner.Key), [.. owner]);
        var columns = regionsTable is null ? Labels(withQuotas.Count > 0) : Naming(withQuotas.Count > 0);
        foreach (var column in columns)
            Read(table.Take("region", column), defines: regionsTable is null);
        return regions.Rows.Exists(region => region.Members.Count > 0) || table.Problems.Count > 0;
    }

    private int Ownerless(int quota) =>
        table.Headings[quota].IsMapped
            ? throw table.Refusal(
                quota,
                $"it is not clear whose quota {table.Title(quota)} is. Name that column with {table.Option("region", "HEADER")}."
            )
            : HeadedTable.Absent;

    // Regions without quotas decide nothing, so where two columns could be meant, neither is.
    private List<int> Labels(bool hasOthers)
    {
        var best = table.Best(table.In(Roles), Roles);
        return table.IsMapped(Roles) || (best.Count == 1 && !hasOthers) ? best : [];
    }

    private List<int> Naming(bool hasOthers)
    {
        var hasMembers = regions.Rows.Exists(region => region.Members.Count > 0);
        var headed = table.In(Roles);
        var naming = headed.FindAll(column =>
            table.Headings[column].IsMapped || table.Mostly(column, cell => regions.Names.CountIn(cell) > 0)
        );
        if (naming.Count == 0 && !hasMembers)
        {
            naming =
            [
                .. table
                    .Free.Where(column => table.Headings[column].IsOpen && table.Holds(column, regions.Names))
                    .Take(1),
            ];
        }

        if (naming.Count > 0)
            return naming;
        // Its names are unknown and will be reported, unless it may be about something else, such as a department.
        var best = table.Best(headed, Roles).Take(1);
        return
        [
            .. best.Where(column =>
                !(hasMembers || hasOthers) || table.Headings[column] is { Role: Role.Region, Doubt: 0 }
            ),
        ];
    }

    private IEnumerable<(int School, Row Row, string Cell)> Cells(int column) =>
        schools
            .Select((school, index) => (index, school.Row, Cell: table.Checked(school.Row, column)))
            .Where(school =>
                school.Cell.Length > 0
                && !(regions.Names.Find(school.Cell) == KnownNames.Unknown && CellText.IsPlaceholder(school.Cell))
            );

    private void Read(int column, bool defines)
    {
        foreach (var (index, (school, row, cell)) in Cells(column).Index())
        {
            var place = table.Place(row, column);
            if (defines && index == 0)
            {
                table.Reading.Warn(place, () =>
                    "there is no regions table, so the regions in this column have no quotas. Name one with --regions FILE."
                );
            }

            if (defines && regions.Names.Find(cell) == KnownNames.Unknown)
                regions.Define(cell, place);
            foreach (var name in regions.Names.Split(cell))
            {
                if (regions.Names.Resolve(name, place, table.Problems) is >= 0 and var region)
                    regions.Rows[region].Members.Add(new(school, 0, place));
            }
        }
    }

    private void ReadWithQuotas(int owner, List<int> quotas)
    {
        int Take(Role role) =>
            table.TakeOne(
                Vocabulary.Name(role).Replace('-', ' '),
                quotas.FindAll(column => table.Headings[column].Role == role),
                role
            );
        var (capacity, minimum) = (Take(Role.RegionCapacity), Take(Role.RegionMinimum));
        var numbers = table.Numbers();
        int? Seats(Row row, int column, string what) =>
            table.Checked(row, column).Length == 0
                ? null
                : numbers.Seats(row.Value(column), table.Place(row, column), what);

        foreach (var (school, row, cell) in Cells(owner))
        {
            var place = table.Place(row, owner);
            var region = regions.Names.Find(cell) is >= 0 and var known
                ? regions.Rows[known]
                : regions.Define(cell, place);
            regions.SetQuotas(region, cell, place, Seats(row, capacity, "capacity"), Seats(row, minimum, "minimum"));
            region.Members.Add(new(school, 0, place));
        }
        CheckOwners(owner, quotas);
    }

    private void CheckOwners(int owner, List<int> quotas)
    {
        var cells = Cells(owner).ToList();
        foreach (var alike in cells.GroupBy(school => Headers.Key(school.Cell), school => school.Cell))
        {
            if (alike.DistinctBy(regions.Names.Find).Select(Words.Quote).ToList() is [var first, var second, ..])
                table.Warn(owner, $"{first} and {second} are spelt differently, and so have a quota each.");
        }
        foreach (var (_, row, cell) in cells.Where(school => IsShared(school.Cell)))
        {
            table.Problems.Add(
                table.Place(row, owner),
                $"{Words.Quote(cell)} names several, so it is not clear whose quota this row gives. Put their quotas in a regions table."
            );
        }
        foreach (var row in schools.Select(school => school.Row).Where(row => CellText.IsNothing(row[owner])))
        {
            if (quotas.Exists(column => !CellText.IsNothing(row[column])))
                table.Problems.Add(table.Place(row, owner), $"this row has a quota, but no {table.Title(owner)}.");
        }
    }

    // "Hale & Oru" would otherwise be a third supervisor, and count against neither.
    private bool IsShared(string cell) =>
        cell.Split(Joiners, StringSplitOptions.TrimEntries) is [_, _, ..] parts
        && parts.Any(part => part.Length > 0 && regions.Names.Find(part) >= 0);
}
