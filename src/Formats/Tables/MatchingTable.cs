using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A matching as a row a student, with an empty cell where she has no school.</summary>
internal static class MatchingTable
{
    public const string Sheet = "by student";

    public static Matching Read(string path, Market market, ReadOptions options)
    {
        using var reading = new Reading(options);
        var source = new TableFiles(reading).Open(path, sheet =>
            Headers.Key(sheet) is "bystudent" or "matching" or "assignment" or "配属" or "配属結果"
        );
        var table = new HeaderSearch(source, TableKind.Matching, reading).Find(
            header => header.Has(Role.Student, Role.Name) && header.Has(Role.School, Role.Course),
            "a student and a school"
        );
        var students = new KnownNames("student", market.StudentNames);
        var schools = new KnownNames("school", market.SchoolNames);
        var student = Take(table, students, Role.Student, Role.Name);
        var school = Take(table, schools, Role.School, Role.Course);
        table.Describe("a matching");
        var draft = new MatchingDraft(market, reading.Problems);
        foreach (var row in table.Rows(student))
        {
            var cell = row[school];
            var isNone =
                cell.Length == 0
                || (
                    schools.Find(cell) == KnownNames.Unknown
                    && (CellText.IsPlaceholder(cell) || Headers.Key(cell) is "unassigned" or "unmatched" or "未配属")
                );
            var at = isNone ? KnownNames.Unknown : schools.Resolve(cell, table.Place(row, school), reading.Problems);
            if (students.Resolve(row[student], table.Place(row, student), reading.Problems) is >= 0 and var who)
                draft.Add(market.StudentNames[who], at < 0 ? null : market.SchoolNames[at], table.Place(row, student));
        }
        var matching = draft.Build(table.Whole);
        reading.Problems.ThrowIfAny();
        return matching;
    }

    // A result has its own columns under plain headers, beside whatever the students' table called its ids and courses.
    private static int Take(HeadedTable table, KnownNames names, params Role[] roles)
    {
        var isResult =
            table.Header.Cells
                is ["student", .., "school", "rank", "note"]
                    or ["student", .., "school", "rank", "note", _]
            && !table.IsMapped(roles);
        if (isResult)
        {
            return table.Take(
                names.Kind,
                roles[0] == Role.Student ? 0 : Array.LastIndexOf(table.Header.Cells, "school")
            );
        }

        return table.TakeHolding(names, roles) is not HeadedTable.Absent and var column
            ? column
            : table.Take(names.Kind, roles);
    }
}
