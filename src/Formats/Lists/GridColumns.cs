using System.Globalization;
using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A column for each name, with ranks or scores in the cells. An empty cell or 0 means not acceptable.</summary>
internal sealed partial class GridColumns : ListColumns
{
    private readonly List<GridColumn> columns;
    private readonly NumberReader numbers;
    private readonly bool hasSections;
    private bool warnedOfZero;

    public GridColumns(HeadedTable table, KnownNames items)
        : base(table, items)
    {
        columns = GridHeaders.Match(table, items);
        numbers = table.Numbers();
        hasSections = columns.DistinctBy(column => column.Item).Count() < columns.Count;
        foreach (var column in columns)
            table.Take($"{items.Kind}s", column.Column);
    }

    public GridValues Values { get; private set; }

    /// <summary>The names that have a column.</summary>
    public IEnumerable<int> Named => columns.Select(column => column.Item);

    public override bool CountsFromOne => Values == GridValues.Ranks;

    /// <summary>Settles what the numbers are, and checks for missing columns. Call it once the other columns are taken.</summary>
    /// <param name="ranked">How many names one list can rank.</param>
    /// <param name="given">What the user said.</param>
    /// <param name="option">How the user can say it.</param>
    public void Settle(int ranked, GridValues? given, string option)
    {
        if (hasSections)
            CheckSections();
        CheckMissing();
        var stated = columns.Select(column => column.Question).Distinct().Select(Headers.Direction).Distinct().ToList();
        Values = given
            ?? (stated is [{ } direction] ? direction : Infer(ranked) ?? AsAsked() ?? throw Unsettled(option));
    }

    public override void Read(Row row, List<Entry> entries)
    {
        foreach (var (column, item, _) in columns)
        {
            var cell = row.Value(column);
            if (CellText.Declined(cell))
                continue;
            var place = Table.Place(row, column);
            if (ValueOf(cell, place) is { } value)
                entries.Add(new(item, Values == GridValues.Ranks ? value : -value, place));
        }
    }

    public override void Finish() => numbers.Finish();

    private static bool Answers(Row row, GridColumn column) => !CellText.IsNothing(row[column.Column]);

    // Null if the pair is not acceptable, or the cell has been reported.
    private double? ValueOf(string cell, long place)
    {
        var isRank = Values == GridValues.Ranks;
        var value = (isRank ? Headers.Ordinal(cell) : null)
            ?? numbers.Read(GridHeaders.NumberIn(cell), place, isRank ? "a rank" : "a score");
        if (value < 0)
        {
            Table.Problems.Add(
                place,
                $"{Words.Quote(cell)} is negative. In a grid, write 0 or nothing for a pair that is not acceptable."
            );
        }
        else if (isRank && value is > 0 and < 1)
        {
            Table.Problems.Add(
                place,
                $"{Words.Quote(cell)} is not a rank. If only one of two grids holds scores, use both --grid and --priorities-grid."
            );
        }
        else if (isRank && value == 0 && !warnedOfZero)
        {
            WarnOfZero();
        }

        return value > 0 ? value : null;
    }

    // A name may have a column in each section of a branching form, since a student answers only one.
    private void CheckSections()
    {
        var repeated = columns.GroupBy(column => column.Item).Where(same => same.Count() > 1).ToList();
        foreach (var row in Table.Body())
        {
            foreach (var same in repeated)
            {
                if (same.Where(column => Answers(row, column)).ToList() is [var first, var second, ..])
                    throw AnsweredTwice(row, first, second);
            }
        }
    }

    private InputException AnsweredTwice(Row row, GridColumn first, GridColumn second)
    {
        string Ignoring(GridColumn column, GridColumn other) =>
            column.Question.Length > 0
            && !other.Question.StartsWith(column.Question, StringComparison.OrdinalIgnoreCase)
                ? Table.Option("ignore", $"{column.Question}*")
                : Table.Option(Role.Ignore, column.Column);
        return Table.Refusal(
            second.Column,
            $"{Items.Kind} {Words.Quote(Items.Names[first.Item])} has two columns, {Table.Title(first.Column)} and {Table.Title(second.Column)}, "
                + $"and row {row.Number} fills both. Set one aside with {Ignoring(first, second)} or {Ignoring(second, first)}."
        );
    }

    private InputException Unsettled(string option)
    {
        var couldBeNames = columns.TrueForAll(column => Table.Headings[column.Column].Role == Role.Numbered);
        return Table.Reading.Refusal(
            Table.Whole,
            $"this grid could hold ranks (1 is best) or scores (higher is better). Say which with {option} ranks or {option} scores."
                + (
                    couldBeNames
                        ? " If its cells are names, head the columns \"choice 1\", \"choice 2\" and so on."
                        : ""
                )
        );
    }

    private void CheckMissing()
    {
        var missing = Enumerable
            .Range(0, Items.Count)
            .Except(Named)
            .Select(item => Words.Quote(Items.Names[item]))
            .ToList();
        if (missing.Count > 0)
        {
            Table.Reading.Warn(
                Table.Name,
                $"the grid has no column for the {Items.Kind} {Words.List(missing, "or", 5)}."
            );
        }

        var questions = columns.Select(column => column.Question).Distinct().ToList();
        foreach (
            var column in Table.Free.Where(column =>
                Table.Header[column].Length > 0 && Table.Values(column).Exists(GridHeaders.IsValue)
            )
        )
        {
            // It is asked like the grid's columns, so its name is probably misspelt.
            var header = Table.Header[column];
            var isAlike = questions.Exists(question =>
                question.Length > 0
                    ? header.StartsWith(question, StringComparison.Ordinal)
                    : missing.Count > 0 && Table.Headings[column].Role is Role.None or Role.Numbered
            );
            if (isAlike && GridHeaders.Read(Table, column, Items) is null)
            {
                Table.Problems.Add(Table.Place(Table.Header, column), () =>
                    $"{Items.WhyNot(GridHeaders.Label(header))} If the column is unrelated, set it aside with {Table.Option(Role.Ignore, column)}."
                );
            }
        }
    }

    // Ranks are whole, or halves where ties are averaged, and few pass the number of names. 1,024 may be one, and "2nd" is.
    private GridValues? Infer(int ranked)
    {
        long values = 0,
            large = 0;
        foreach (var cell in Table.Body().SelectMany(row => columns.Select(column => row.Value(column.Column))))
        {
            if (Headers.Ordinal(cell) is not null)
                return GridValues.Ranks;
            var text = cell.Length == 0 ? "" : Widths.Narrow(GridHeaders.NumberIn(cell)).Replace(',', '.');
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || value <= 0)
                continue;
            var mayGroupThousands = ranked >= 1000 && cell is [.., '.' or ',', _, _, _];
            if (value < 1 || (!double.IsInteger(value * 2) && !mayGroupThousands))
                return GridValues.Scores;
            values++;
            large += value > ranked && value is not (99 or 999) ? 1 : 0;
        }
        return values == 0 || large * 2 > values ? GridValues.Scores : null;
    }

    // A question that says "rank" and states no scale of its own, to which everyone answers 1, 2, 3 and so on.
    private GridValues? AsAsked()
    {
        bool CountsUp(Row row)
        {
            var answers = columns.Select(column => row.Value(column.Column)).Where(cell => !CellText.Declined(cell));
            return answers.Select(NumberReader.Guess).Order().Index().All(answer => answer.Item == answer.Index + 1);
        }

        var asksForRanks = columns.TrueForAll(column =>
            Ranking().IsMatch(column.Question) && !Scale().IsMatch(column.Question)
        );
        return asksForRanks && Table.Sample.TrueForAll(CountsUp) ? GridValues.Ranks : null;
    }

    private void WarnOfZero()
    {
        warnedOfZero = true;
        Table.Reading.Warn(
            Table.Name,
            "a rank of 0 is read as not acceptable. If 0 is the best rank here, add 1 to every rank."
        );
    }

    [GeneratedRegex("(?<![a-z])(?:rank|order)|順位|希望順|志望順", RegexOptions.IgnoreCase)]
    private static partial Regex Ranking();

    [GeneratedRegex(
        @"(?<![a-z0-9]|top )[0-9]+(?![0-9]*[.)] )|least|worst|low|high|revers|point|scor|rat(?:e|ing)|点",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Scale();
}
