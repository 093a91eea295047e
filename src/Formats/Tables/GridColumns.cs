using System.Globalization;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A column for each name, with ranks or scores in the cells. An empty cell or 0 means not acceptable.</summary>
internal sealed class GridColumns : ListColumns
{
    private readonly List<(int Column, int Item)> columns;
    private readonly NumberReader numbers;
    private bool warnedOfZero;

    public GridColumns(HeadedTable table, KnownNames items)
        : base(table, items)
    {
        (columns, numbers) = (Match(table, items), table.Numbers());
        foreach (var same in columns.GroupBy(column => column.Item).Where(same => same.Count() > 1))
        {
            table.Problems.Add(
                table.Place(table.Header, same.Last().Column),
                $"{items.Kind} {Words.Quote(items.Names[same.Key])} has two columns."
            );
        }

        foreach (var (column, _) in columns)
            table.Take($"{items.Kind}s", column);
    }

    public GridValues Values { get; private set; }

    /// <summary>The names that have a column.</summary>
    public IEnumerable<int> Named => columns.Select(column => column.Item);

    public override bool CountsFromOne => Values == GridValues.Ranks;

    /// <summary>Whether some headers are names, with mostly numbers under them.</summary>
    public static bool Fits(HeadedTable table, KnownNames items)
    {
        // A row of data has a number where a header has its corner.
        if (NumberReader.IsNumber(table.Header[0]) || Match(table, items) is not [_, ..] columns)
            return false;
        var cells = table
            .Sample.Take(20)
            .SelectMany(row => columns.Take(100).Select(column => row[column.Column]))
            .Where(cell => cell.Length > 0)
            .ToList();
        return cells.Count == 0
            ? table.Headings[0].IsCertain
            : cells.Count(cell => NumberReader.IsNumber(cell) || Headers.Ordinal(cell) is not null) * 2 > cells.Count;
    }

    /// <summary>Settles what the numbers are, and checks for missing columns. Call it once the other columns are taken.</summary>
    /// <param name="nameColumn">The column of the rows' names.</param>
    /// <param name="ranked">How many names one list can rank.</param>
    /// <param name="given">What the user said.</param>
    /// <param name="option">How the user can say it.</param>
    public void Settle(int nameColumn, int ranked, GridValues? given, string option)
    {
        Values = given
            ?? Infer(nameColumn, ranked)
            ?? throw Table.Reading.Refusal(
                Table.Whole,
                $"this grid could hold ranks (1 is best) or scores (higher is better). Say which with {option} ranks or {option} scores."
                    + (
                        columns.TrueForAll(column => Table.Headings[column.Column].Role == Role.Numbered)
                            ? " If its cells are names, head the columns \"choice 1\", \"choice 2\" and so on."
                            : ""
                    )
            );
        var missing = Enumerable
            .Range(0, Items.Count)
            .Except(Named)
            .Select(item => Words.Quote(Items.Names[item]))
            .ToList();
        if (missing.Count == 0)
            return;
        Table.Reading.Warn(Table.Name, $"the grid has no column for the {Items.Kind} {Words.List(missing, "or", 5)}.");
        foreach (
            var column in Table.Free.Where(column =>
                Table.Headings[column].Role is Role.None or Role.Numbered && Table.Header[column].Length > 0
            )
        )
        {
            if (Table.Sample.Any(row => NumberReader.IsNumber(row[column]) || Headers.Ordinal(row[column]) is not null))
            {
                Table.Problems.Add(Table.Place(Table.Header, column), () =>
                    $"{Items.WhyNot(Label(Table.Header[column]))} An unrelated column is set aside with --column ignore=HEADER."
                );
            }
        }
    }

    public override void Read(Row row, List<Entry> entries)
    {
        foreach (var (column, item) in columns)
        {
            var (cell, place) = (row[column], Table.Place(row, column));
            if (cell.Length == 0 || (!char.IsAsciiDigit(cell[0]) && CellText.IsPlaceholder(cell)))
                continue;
            var value =
                Values == GridValues.Ranks
                    ? Headers.Ordinal(cell) ?? numbers.Read(cell, place, "a rank")
                    : numbers.Read(cell, place, "a score");
            if (value < 0)
            {
                Table.Problems.Add(
                    place,
                    $"{Words.Quote(cell)} is negative. In a grid, write 0 or nothing for a pair that is not acceptable."
                );
            }
            else if (Values == GridValues.Ranks && value is > 0 and < 1)
            {
                Table.Problems.Add(
                    place,
                    $"{Words.Quote(cell)} is not a rank. If only one of two grids holds scores, use both --grid and --priorities-grid."
                );
            }
            else if (value > 0)
                entries.Add(new(item, Values == GridValues.Ranks ? value.Value : -value.Value, place));
            else if (value == 0 && Values == GridValues.Ranks && !warnedOfZero)
                WarnOfZero();
        }
    }

    public override void Finish() => numbers.Finish();

    // A form's grid question is exported as "Rank the laboratories [Robotics]".
    private static string Label(string header) =>
        header.EndsWith(']') && header.LastIndexOf('[') is >= 0 and var open ? header[(open + 1)..^1].Trim() : header;

    private static List<(int Column, int Item)> Match(HeadedTable table, KnownNames items) =>
        [
            .. table
                .Free.Where(column =>
                    column > 0 && table.Header[column].Length > 0 && table.Headings[column].Doubt != Heading.Mapped
                )
                .Select(column =>
                    (
                        column,
                        item: items.Find(table.Header[column]) is >= 0 and var item
                            ? item
                            : items.Find(Label(table.Header[column]))
                    )
                )
                .Where(match => match.item >= 0),
        ];

    // Ranks are whole, or halves where ties are averaged, and few pass the number of names. 1,024 may be one, and "2nd" is.
    private GridValues? Infer(int nameColumn, int ranked)
    {
        long values = 0,
            large = 0;
        foreach (
            var cell in Table
                .Rows(nameColumn, report: false)
                .SelectMany(row => columns.Select(column => row[column.Column]))
        )
        {
            if (Headers.Ordinal(cell) is not null)
                return GridValues.Ranks;
            if (
                !double.TryParse(
                    CellText.Narrow(cell).Replace(',', '.'),
                    NumberStyles.Float,
                    CultureInfo.InvariantCulture,
                    out var value
                )
                || value <= 0
            )
            {
                continue;
            }

            if (value < 1 || (!double.IsInteger(value * 2) && !(ranked >= 1000 && cell is [.., '.' or ',', _, _, _])))
                return GridValues.Scores;
            (values, large) = (values + 1, large + (value > ranked && value is not (99 or 999) ? 1 : 0));
        }
        return values == 0 || large * 2 > values ? GridValues.Scores : null;
    }

    private void WarnOfZero()
    {
        warnedOfZero = true;
        Table.Reading.Warn(
            Table.Name,
            "a rank of 0 is read as not acceptable. If 0 is the best rank here, add 1 to every rank."
        );
    }
}
