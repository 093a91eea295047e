using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Decides which of a student's submissions counts.</summary>
internal sealed class Submissions(HeadedTable table, int nameColumn, int timeColumn)
{
    /// <summary>Where a row is a submission: the numbers of the rows that do not count.</summary>
    public HashSet<int> SupersededRows()
    {
        var (latest, superseded) = (new Dictionary<string, Submission>(StringComparer.Ordinal), new HashSet<int>());
        foreach (var row in table.Rows(nameColumn, report: false))
        {
            var (name, next) = (CellText.Name(row[nameColumn]), Of(row));
            if (latest.Count > Limits.Students)
                throw Limits.Exceeded("students", Limits.Students);
            if (latest.TryAdd(name, next))
                continue;
            var earlier = latest[name];
            latest[name] = Later(name, earlier, next);
            superseded.Add(latest[name].Row == next.Row ? earlier.Row : next.Row);
        }
        return superseded;
    }

    /// <summary>
    /// Where a row is a choice: the numbers of the rows that do not count. Her rows may each have a time of their own,
    /// so they are two submissions only if two times give the same rank or the same school.
    /// </summary>
    public HashSet<int> SupersededChoices(params int[] columns)
    {
        var superseded = new HashSet<int>();
        var students =
            timeColumn == HeadedTable.Absent
                ? []
                : table.Rows(nameColumn, report: false).GroupBy(row => CellText.Name(row[nameColumn]));
        foreach (var rows in students)
        {
            if (
                !columns.Any(column =>
                    rows.Where(row => row[column].Length > 0)
                        .GroupBy(row => CellText.Key(row[column]))
                        .Any(same => same.DistinctBy(row => row[timeColumn]).Count() > 1)
                )
            )
            {
                continue;
            }

            var last = rows.DistinctBy(row => row[timeColumn])
                .Select(Of)
                .Aggregate((first, second) => Later(rows.Key, first, second));
            superseded.UnionWith(rows.Where(row => row[timeColumn] != last.Time).Select(row => row.Number));
        }
        return superseded;
    }

    private Submission Of(Row row) =>
        new(
            row.Number,
            row[timeColumn],
            timeColumn == HeadedTable.Absent
                ? 0
                : row
                    .Cells.Where(cell => cell.Length > 0)
                    .Aggregate(0UL, (hash, cell) => Lottery.Ticket((long)hash, cell))
        );

    private Submission Later(string student, Submission first, Submission second)
    {
        var (place, twice) = (
            Reading.Place(table.Whole, second.Row),
            $"student {Words.Quote(student)} is in rows {first.Row} and {second.Row}"
        );
        var obstacle =
            "no timestamp says which is later. Delete one, or name the column of times with --column timestamp=HEADER.";
        var sign =
            first.Time.Length == 0 || second.Time.Length == 0
                ? null
                : Timestamps.Compare(first.Time, second.Time, table.Reading.Options.Dates, out obstacle);
        var later = sign > 0 ? first : second;
        if (sign is null)
            table.Problems.Add(place, $"{twice}, and {obstacle}");
        else if (sign == 0 && first.Content != second.Content)
            table.Problems.Add(place, $"{twice}, which differ but have the same timestamp. Delete one.");
        else
            table.Reading.Warn(place, () => $"{twice}; the later submission, row {later.Row}, counts.");
        return later;
    }

    /// <summary>The content is a hash, since a form sent twice in the same second is the same submission.</summary>
    private readonly record struct Submission(int Row, string Time, ulong Content);
}
