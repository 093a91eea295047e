using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Finds a table's header row. Whatever stands above it is a title.</summary>
/// <param name="table">The cells.</param>
/// <param name="kind">Which table it is.</param>
/// <param name="reading">The reading that it is part of.</param>
/// <param name="listed">The names that its rows list, if they list any. They show which rows are data.</param>
internal sealed class HeaderSearch(Table table, TableKind kind, Reading reading, KnownNames? listed = null)
{
    private readonly List<Row> rows = [.. table.Head.Take(Table.HeaderRows).Where(row => !table.IsComment(row))];
    private readonly List<ColumnMapping> positions =
    [
        .. reading.Options.Columns.Where(mapping => mapping.HasPositionIn(kind)),
    ];

    // A title can be a known word too, so a row of one cell is the header only if the table has no wider row.
    private List<Row> Candidates => rows.Exists(row => row.Filled > 1) ? rows.FindAll(row => row.Filled > 1) : rows;

    /// <summary>The table under its header, or a refusal that says what is <paramref name="needed"/>.</summary>
    public HeadedTable Find(Func<HeadedTable, bool> fits, string needed) =>
        TryFind(fits) ?? throw reading.Refusal(reading.Register(table.Name), WhyNot(needed));

    public HeadedTable? TryFind(Func<HeadedTable, bool> fits)
    {
        var found = Qualtrics() ?? Plain(fits);
        if (found is not null)
            reading.Mapped.UnionWith(found.Mappings);
        return found;
    }

    /// <summary>The table as if it had a row of empty headers.</summary>
    public HeadedTable Headerless() =>
        new(table, kind, reading, new Row(0, [.. Enumerable.Repeat("", rows.Max(row => row.Cells.Length))]));

    private HeadedTable Under(Row header) => new(table, kind, reading, header);

    // Qualtrics writes the questions' codes, then their texts, and in a CSV file a third row for its own import.
    private HeadedTable? Qualtrics()
    {
        var texts =
            rows.FindIndex(row => row.Cells.Any(cell => cell.StartsWith("{\"ImportId\"", StringComparison.Ordinal)))
            - 1;
        if (texts >= 0)
            return new(table, kind, reading, rows[texts], rows[Math.Max(texts - 1, 0)], rows[texts + 1].Number);
        if (rows is not [var codes, var second, ..] || !codes.Cells.Contains("ResponseId"))
            return null;
        var hasTexts = !second[Array.IndexOf(codes.Cells, "ResponseId")].StartsWith("R_", StringComparison.Ordinal);
        return hasTexts && !second.Cells.Any(Timestamps.IsTime) ? new(table, kind, reading, second, codes) : null;
    }

    private HeadedTable? Plain(Func<HeadedTable, bool> fits)
    {
        if (rows.Count == 0)
            return null;
        // With positions given any row would fit, so the header must stand above the data and over all those columns.
        var firstData = rows.FindIndex(HasDataAtPositions);
        var candidates =
            firstData < 0
                ? Candidates
                : Candidates.Where(row => row.Number < rows[firstData].Number && CoversPositions(row));
        var found = candidates.Select(Under).FirstOrDefault(fits);
        if (firstData < 0)
            found = found is null ? Commented(fits) ?? AboveNames() : Corrected(found);
        if (
            found is not null
            || !positions.Exists(mapping =>
                firstData >= 0 || mapping.IsPositional || char.IsAsciiDigit(mapping.Header[0])
            )
        )
        {
            return found;
        }

        var bare = Headerless();
        return fits(bare) || (listed is not null && bare.Free.Any(column => bare.Holds(column, listed))) ? bare : null;
    }

    // A row of data fits by chance if it has a "Max" and a "Project 2". Its names then have no grid's numbers under them.
    private HeadedTable Corrected(HeadedTable found)
    {
        var named = NamesIn(found.Header).ToList();
        var isData = named.Count > 0 && !named.Exists(column => found.Mostly(column, GridHeaders.IsValue));
        return isData && AboveNames() is { } above && above.Header.Filled >= found.Header.Filled ? above : found;
    }

    // Some programs write the header as the last comment before the data.
    private HeadedTable? Commented(Func<HeadedTable, bool> fits) =>
        table
            .Head.TakeWhile(table.IsComment)
            .Where(row => row.Filled > 1)
            .TakeLast(1)
            .Select(Under)
            .FirstOrDefault(fits);

    // No word is known, so the header is the fullest row above the first one that lists a name.
    private HeadedTable? AboveNames()
    {
        var first = rows.FindIndex(row => NamesIn(row).Any());
        if (first < 0)
            return null;
        var column = NamesIn(rows[first]).First();
        var above = rows.Take(first)
            .Where(row => row.Filled > 1 && row[column].Length > 0 && !IsDataAbove(row, column))
            .ToList();
        return above.Count > 0 ? Under(above.MaxBy(row => row.Filled)) : null;
    }

    // The first student of a table without a header may have declined, or mistyped her choice.
    private bool IsDataAbove(Row row, int column) =>
        CellText.IsPlaceholder(row[column]) || listed!.IsSlip(row[column]) || row.Cells.Any(Timestamps.IsTime);

    private IEnumerable<int> NamesIn(Row row) =>
        Enumerable
            .Range(0, listed is null ? 0 : row.Cells.Length)
            .Where(column => !NumberReader.IsNumber(row[column]) && listed!.CountIn(row[column]) > 0);

    private bool CoversPositions(Row row) =>
        positions.TrueForAll(mapping => !mapping.IsPositional || row[mapping.Position!.Value].Length > 0);

    private bool HasDataAtPositions(Row row) =>
        positions.Exists(mapping =>
            IsData(row[mapping.Position!.Value], mapping.Heading.Role)
            && (mapping.IsPositional || !row.Cells.Any(cell => Headers.Read(cell).IsCertain))
        );

    private bool IsData(string cell, Role role) =>
        role switch
        {
            Role.Capacity or Role.Minimum or Role.Target or Role.Rank or Role.Score => NumberReader.IsNumber(cell),
            Role.MasterRank or Role.MasterScore => NumberReader.IsNumber(cell),
            Role.Choice or Role.List or Role.School => listed?.CountIn(cell) > 0,
            _ => false,
        };

    private string WhyNot(string needed)
    {
        if (rows.Count == 0)
            return $"this table is empty. It needs a header row with {needed}.";
        var likely = Candidates.MaxBy(row => row.Cells.Count(cell => Headers.Read(cell).IsCertain));
        var cells = Words.List(likely.Cells.Where(cell => cell.Length > 0).Select(Words.Quote), most: 8);
        return $"no header row with {needed} was found. Read as {table.Form}, row {likely.Number} has {cells}. "
            + "Add or rename the headers, or say what a column holds with --column ROLE=HEADER. "
            + $"Without a header, give its position from 1, as in --column \"{Vocabulary.Name(kind)}.ROLE=#1\".";
    }
}
