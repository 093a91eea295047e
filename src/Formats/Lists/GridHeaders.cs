using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>A column of a grid.</summary>
/// <param name="Column">Where it is.</param>
/// <param name="Item">The name in its header.</param>
/// <param name="Question">The rest of its header, which the columns of one question share.</param>
internal readonly record struct GridColumn(int Column, int Item, string Question);

/// <summary>Finds the columns whose headers name a school or a student, alone or after a form's question.</summary>
internal static partial class GridHeaders
{
    private const int RowsJudged = 20,
        ColumnsJudged = 100;

    /// <summary>Whether some headers are names, with mostly numbers under them.</summary>
    public static bool Fit(HeadedTable table, KnownNames items)
    {
        // A row of data has a number where a header has its corner.
        if (NumberReader.IsNumber(table.Header[0]) || Match(table, items) is not [_, ..] columns)
            return false;
        return HoldValues(table, columns) ?? table.Headings[0].IsCertain;
    }

    /// <summary>The columns of the grid. Those of a question such as "Have you visited? [Robotics]" are left out.</summary>
    public static List<GridColumn> Match(HeadedTable table, KnownNames items)
    {
        // The first column holds the rows' names, even under a header that is a name, unless another column does.
        var hasNamesElsewhere =
            !table.Headings[0].IsCertain && table.Has(Role.Student, Role.Name) && table.Mostly(0, IsValue);
        var questions = table
            .Free.Where(column => (column > 0 || hasNamesElsewhere) && !table.Headings[column].IsMapped)
            .Select(column => Read(table, column, items))
            .OfType<GridColumn>()
            .GroupBy(column => column.Question)
            .Select(question => question.ToList())
            .ToList();
        if (questions.Count > 1 && questions.Exists(question => HoldValues(table, question) == true))
            questions.RemoveAll(question => HoldValues(table, question) == false);
        return [.. questions.SelectMany(question => question).OrderBy(column => column.Column)];
    }

    /// <summary>The column if its header names an item.</summary>
    public static GridColumn? Read(HeadedTable table, int column, KnownNames items)
    {
        var header = table.Header[column];
        if (header.Length > 0 && items.Find(header) is >= 0 and var whole)
            return new(column, whole, "");
        foreach (var (question, label) in Splits(header))
        {
            if (items.Find(label) is >= 0 and var item)
                return new(column, item, question);
        }
        return null;
    }

    /// <summary>The part of a header that follows one of these questions, or else what most likely is its name.</summary>
    public static string Label(string header) =>
        Splits(header).Select(split => split.Label).DefaultIfEmpty(header).First();

    /// <summary>The number in a cell, also where words follow it, as in "1 (best)".</summary>
    public static string NumberIn(string cell) =>
        char.IsAsciiDigit(cell[^1]) || Labelled().Match(Widths.Narrow(cell)) is not { Success: true } match
            ? cell
            : match.Groups[1].Value;

    public static bool IsValue(string cell) =>
        NumberReader.IsNumber(NumberIn(cell)) || Headers.Ordinal(cell) is not null;

    // Null if the cells say nothing either way.
    private static bool? HoldValues(HeadedTable table, List<GridColumn> columns)
    {
        var cells = columns
            .Take(ColumnsJudged)
            .SelectMany(column => table.Values(column.Column).Take(RowsJudged))
            .ToList();
        cells.RemoveAll(CellText.Declined);
        return cells.Count == 0 ? null : cells.Count(IsValue) * 2 > cells.Count;
    }

    // Google Forms and LimeSurvey write "Question [Robotics]", Qualtrics "Question - Robotics" and Moodle "Question->Robotics".
    private static IEnumerable<(string Question, string Label)> Splits(string header)
    {
        foreach (var mark in Separator().Matches(header).Reverse())
        {
            var label = header[(mark.Index + mark.Length)..];
            var isBracketed = mark.Groups["open"].Success;
            if (isBracketed && label is not [.., ']' or ')' or '）' or '】'])
                continue;
            label = (isBracketed ? label[..^1] : label).Trim();
            // Only square brackets make a number a name: "Year - 2" is no school.
            if (label.Length > 0 && (mark.Value == "[" || !NumberReader.IsNumber(label)))
                yield return (header[..mark.Index].Trim(), label);
        }
    }

    [GeneratedRegex(@"(?<open>[\[(（【])|\s[-–—]\s|->|[:：_]|\.\s")]
    private static partial Regex Separator();

    [GeneratedRegex(@"^([0-9]+)\s*[-(:=–]\s*\p{L}")]
    private static partial Regex Labelled();
}
