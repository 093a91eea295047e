using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The master list, from a column of ranks or scores in the students table or in a table of its own.</summary>
internal sealed class MasterList
{
    private readonly HeadedTable table;
    private readonly NumberReader numbers;
    private readonly int column;
    private readonly bool isScore;

    // A student whose cell is empty has an infinite key.
    private readonly List<Entry> entries = [];

    private MasterList(HeadedTable table, int column, bool isScore) =>
        (this.table, this.column, this.isScore, numbers) = (table, column, isScore, table.Numbers());

    /// <summary>Takes the table's column of ranks or scores, if it has one left.</summary>
    public static MasterList? In(HeadedTable table)
    {
        var column = table.Take("master list", Role.MasterRank, Role.Rank, Role.MasterScore, Role.Score);
        if (column == HeadedTable.Absent)
            return null;
        var isScore = table.Headings[column].Role is Role.MasterScore or Role.Score;
        return new(
            table,
            table.Take(isScore ? "master list (highest first)" : "master list (lowest first)", column),
            isScore
        );
    }

    /// <summary>Reads a table of its own. It may name students who never answered; they join the market without choices.</summary>
    public static MasterList Read(Table source, Reading reading, KnownNames students, MarketDraft draft)
    {
        var table = HeadedTable.Find(
            source,
            TableKind.MasterList,
            reading,
            header => header.Has(Role.MasterRank, Role.Rank, Role.MasterScore, Role.Score),
            "a student and a rank or a score"
        );
        var master = In(table)!;
        var name = table.TakeNames("student", Role.Student, Role.Name);
        table.Describe("a row a student");
        var newcomers = new List<Row>();
        foreach (var row in table.Rows(name))
        {
            if (students.Find(row[name]) == KnownNames.Unknown)
                newcomers.Add(row);
            else if (students.Resolve(row[name], table.Place(row, name), table.Problems) is >= 0 and var student)
                master.Add(student, row);
        }
        foreach (var row in newcomers)
        {
            master.Add(students.Define(CellText.Name(row[name])), row);
            draft.EndStudent(CellText.Name(row[name]), table.Place(row, name));
            reading.Warn(table.Place(row, name), () =>
                $"student {Words.Quote(row[name])} is not in the students table, and joins the market with no choices."
            );
        }
        return master;
    }

    /// <summary>A student may have several rows, as long as they do not give different values.</summary>
    public void Add(int student, Row row)
    {
        var place = table.Place(row, column);
        var isEmpty =
            row[column].Length == 0 || (!char.IsAsciiDigit(row[column][0]) && CellText.IsPlaceholder(row[column]));
        var value = isEmpty
            ? null
            : numbers.Read(row[column], place, $"{Words.Quote(table.Header[column])}, which gives the master list,");
        var entry = new Entry(student, (isScore ? -value : value) ?? double.PositiveInfinity, place);
        while (entries.Count <= student)
            entries.Add(new(KnownNames.Unknown, double.PositiveInfinity, 0));
        if (double.IsInfinity(entries[student].Key))
            entries[student] = entry;
        else if (value is not null && entry.Key != entries[student].Key)
            ReportConflict(place, entries[student]);
    }

    public void Write(KnownNames students, MarketDraft draft)
    {
        numbers.Finish();
        entries.RemoveAll(entry => entry.Item == KnownNames.Unknown);
        var empty = entries
            .Where(entry => double.IsInfinity(entry.Key))
            .Select(entry => Words.Quote(students.Names[entry.Item]))
            .ToList();
        if (empty.Count > 0 && empty.Count == entries.Count)
        {
            table.Reading.Warn(
                table.Name,
                $"the column {Words.Quote(table.Header[column])} is empty, so there is no master list."
            );
            return;
        }
        if (empty.Count > 0)
        {
            table.Reading.Warn(
                table.Name,
                $"{Words.Quote(table.Header[column])} is empty for {Words.List(empty, most: 5)}, who come last on the master list."
            );
        }

        new ListWriter(draft.MasterList, students, "the master list", table.Reading).Write(table.Name, entries);
        draft.EndMasterList(table.Whole);
    }

    private void ReportConflict(long place, Entry earlier) =>
        table.Problems.Add(
            place,
            $"row {Reading.RowOf(earlier.Place)} gives this student another {Words.Quote(table.Header[column])}. If the column is not the master list, set it aside with --column ignore=HEADER."
        );
}
