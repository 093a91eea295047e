using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Decides which of a student's submissions counts.</summary>
/// <param name="table">The students' table.</param>
/// <param name="key">Who sent each.</param>
/// <param name="responses">When each was sent.</param>
/// <param name="otherwise">A sentence on what else two rows of one student could be.</param>
internal sealed class Submissions(HeadedTable table, StudentKey key, Responses responses, string otherwise = "")
{
    private IEnumerable<Row> Rows => table.Rows(key.Key.Columns, report: false);

    /// <summary>Where a row is a submission: the numbers of the rows that do not count.</summary>
    public HashSet<int> SupersededRows()
    {
        var latest = new Dictionary<string, Submission>(StringComparer.Ordinal);
        var superseded = new HashSet<int>();
        foreach (var row in key.MayRepeat ? Rows : [])
        {
            var (name, next) = (key.Of(row), Of(row));
            if (latest.Count > Limits.Students)
                throw Limits.Exceeded("students", Limits.Students);
            if (name.Length == 0 || latest.TryAdd(name, next))
                continue;
            var earlier = latest[name];
            latest[name] = Counting(name, earlier, next);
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
        if (responses.Times.Count == 0)
            return superseded;
        foreach (var rows in Rows.GroupBy(key.Of).Where(rows => columns.Any(column => IsSentTwice(rows, column))))
        {
            var last = rows.DistinctBy(responses.TimeOf)
                .Select(Of)
                .Aggregate((first, second) => Counting(rows.Key, first, second));
            superseded.UnionWith(rows.Where(row => responses.TimeOf(row) != last.Times[0]).Select(row => row.Number));
        }
        return superseded;
    }

    private bool IsSentTwice(IEnumerable<Row> rows, int column) =>
        rows.Where(row => row[column].Length > 0)
            .GroupBy(row => CellText.Key(row[column]))
            .Any(same => same.DistinctBy(responses.TimeOf).Count() > 1);

    private Submission Of(Row row)
    {
        if (responses.Times.Count == 0)
            return new(row.Number, [], responses.IsFinished(row), 0);
        var content = table.Taken.Aggregate(0UL, (hash, column) => Lottery.Ticket((long)hash, row[column]));
        return new(row.Number, [.. responses.Times.Select(column => row[column])], responses.IsFinished(row), content);
    }

    private Submission Counting(string student, Submission first, Submission second)
    {
        var place = Reading.Place(table.Whole, second.Row);
        var twice = $"student {Words.Quote(student)} is in rows {first.Row} and {second.Row}";
        if (first.IsFinished != second.IsFinished)
        {
            var finished = first.IsFinished ? first : second;
            table.Reading.Warn(place, () => $"{twice}; the finished submission, row {finished.Row}, counts.");
            return finished;
        }
        var sign = Compare(first, second, out var obstacle);
        var later = sign > 0 ? first : second;
        var namesakes =
            key.Key.IsPersonal || key.Others.Exists(other => other.IsPersonal)
                ? ""
                : " If they are two people of one name, add a column of ids.";
        if (sign is null)
            table.Problems.Add(place, $"{twice}, and {obstacle}");
        else if (sign == 0 && first.Content != second.Content)
            table.Problems.Add(place, $"{twice}, which differ but have the same timestamp. Delete one.");
        else
            table.Reading.Warn(place, () => $"{twice}; the later submission, row {later.Row}, counts.{namesakes}");
        return later;
    }

    private int? Compare(Submission first, Submission second, out string obstacle)
    {
        var signs = new HashSet<int>();
        foreach (
            var (one, other) in first
                .Times.Zip(second.Times)
                .Where(times => times.First.Length > 0 && times.Second.Length > 0)
        )
        {
            if (Timestamps.Compare(one, other, table.Reading.Options.Dates, out obstacle) is not { } sign)
                return null;
            signs.Add(sign);
        }
        obstacle = signs.Count > 1 ? Disagreeing() : Untimed();
        return signs.Count == 1 ? signs.First() : null;
    }

    private string Disagreeing() =>
        $"the columns of times disagree on which is later. Choose one with {Words.List(responses.Times.Select(column => table.Option(Role.Timestamp, column)), "or")}.";

    private string Untimed()
    {
        var naming =
            responses.Times.Count > 0 ? ""
            : responses.Unheaded() is { } column ? $", or give {table.Option(Role.Timestamp, column)}"
            : $", or name a column of times with {table.Option("timestamp", "HEADER")}";
        return $"no timestamp says which is later. Delete one{naming}.{otherwise}";
    }

    /// <summary>The content is a hash, since a form sent twice in the same second is the same submission.</summary>
    private readonly record struct Submission(int Row, string[] Times, bool IsFinished, ulong Content);
}
