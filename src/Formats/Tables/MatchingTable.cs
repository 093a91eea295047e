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
        var table = HeadedTable.Find(
            source,
            null,
            reading,
            header => header.Has(Role.Student, Role.Name) && header.Has(Role.School, Role.Course),
            "a student and a school"
        );
        var (student, school) = (
            table.Take("student", Role.Student, Role.Name),
            table.Take("school", Role.School, Role.Course)
        );
        table.Describe("a matching");
        var (students, schools) = (
            new KnownNames("student", market.StudentNames),
            new KnownNames("school", market.SchoolNames)
        );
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
}
