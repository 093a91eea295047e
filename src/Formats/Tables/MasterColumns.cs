using System.Text.RegularExpressions;

namespace Constrained.Formats;

/// <summary>Chooses the column that gives the master list, and says which unused ones look like a grade.</summary>
internal sealed partial class MasterColumns(HeadedTable table)
{
    public static readonly Role[] Roles = [Role.MasterRank, Role.Rank, Role.MasterScore, Role.Score];

    private readonly HashSet<int> harmless = [];
    private bool isTaken;

    /// <summary>Takes the table's column of ranks or scores, if it has one left.</summary>
    /// <param name="isExpected">Whether the table is there to give a master list, so that even a counter is meant as one.</param>
    public MasterList? Take(bool isExpected)
    {
        var candidates = Candidates();
        if (candidates.Count == 0)
            return null;
        var chosen = candidates.Count == 1 ? candidates[0] : Choose(candidates);
        table.Take(chosen.IsScore ? "master list (highest first)" : "master list (lowest first)", chosen.Column);
        if (candidates.Count == 1 && IsCounter(chosen) && !isExpected)
        {
            table.Warn(
                chosen.Column,
                $"{table.Title(chosen.Column)} is read as the master list. If it only numbers the rows, set it aside with {table.Option(Role.Ignore, chosen.Column)}."
            );
        }
        isTaken = true;
        return new(table, chosen);
    }

    /// <summary>Has these columns neither taken nor warned of.</summary>
    public void PassOver(IEnumerable<int> columns) => harmless.UnionWith(columns);

    /// <summary>The sentence for an unused column that looks like a grade, or is a slip for the header of one.</summary>
    public string? Concern(int column)
    {
        var role = table.Headings[column].Role;
        if (
            harmless.Contains(column)
            || table.Values(column).Count == 0
            || table.IsMapped(Role.MasterRank, Role.MasterScore)
        )
        {
            return null;
        }

        if (
            role == Role.None
            && KnownHeaders.Nearest(Headers.Key(table.Header[column]), [Role.Score, Role.MasterRank]) is { } near
        )
        {
            return $"Did you mean \"{near}\"?";
        }

        var hasFractions = table.Values(column).Exists(NumberReader.IsFraction);
        var isGraded =
            Grade().IsMatch(Widths.Narrow(table.Header[column]))
            || (hasFractions && !isTaken && !NoGrade().IsMatch(table.Header[column]));
        if (!Roles.Contains(role) && !(role == Role.None && isGraded && table.HoldsNumbers(column)))
            return null;
        return $"If it should give the master list, say so with {table.Option(Role.MasterScore, column)} (highest first) or {table.Option(Role.MasterRank, column)} (lowest first).";
    }

    private List<OrderColumn> Candidates()
    {
        var columns = table.In(Roles).Except(harmless).ToList();
        // A phrase that only mentions a grade, as in "May we use your GPA?", counts for nothing over words.
        columns.RemoveAll(column =>
            !table.Headings[column].IsCertain && table.Values(column).Count > 0 && !table.HoldsNumbers(column)
        );
        Predicate<int>[] merits =
        [
            column => !table.IsBlank(column),
            column => table.Values(column).Count == 0 || table.HoldsNumbers(column),
            column =>
                table.Headings[column].IsCertain
                || !columns.Exists(other => table.Headings[other].IsCertain && !IsCounter(other)),
        ];
        foreach (var merit in merits.Where(merit => columns.Exists(merit)))
            columns = columns.FindAll(merit);
        return
        [
            .. columns
                .OrderBy(column => Array.IndexOf(Roles, table.Headings[column].Role))
                .ThenBy(column => table.Headings[column].Doubt)
                .Select(column => new OrderColumn(
                    column,
                    table.Headings[column].Role is Role.MasterScore or Role.Score
                )),
        ];
    }

    private OrderColumn Choose(List<OrderColumn> candidates)
    {
        var rows = table.Body().ToList();
        // A counter that goes against the grades is no rank.
        candidates.RemoveAll(column =>
            IsCounter(column) && candidates.Exists(other => !IsCounter(other) && !column.Refines(other, rows))
        );
        var first = candidates[0];
        // A rank may break the ties of the score that it was computed from. A counter does so only by accident.
        var agreeing = candidates.FindAll(other =>
            first.Refines(other, rows) && (!IsCounter(first) || other.Refines(first, rows))
        );
        var isOurs =
            table.Headings[first.Column] is { Role: Role.MasterRank, Doubt: 0 }
            && Headers.Key(table.Header[first.Column]).StartsWith("master", StringComparison.Ordinal);
        if (agreeing.Count < candidates.Count && !isOurs)
        {
            throw OrderColumn.Ambiguity(
                table,
                "master list",
                [first, .. candidates.Except(agreeing)],
                Role.MasterRank,
                Role.MasterScore
            );
        }

        harmless.UnionWith(agreeing.Select(column => column.Column));
        return first;
    }

    // "Order" or "position" over 1, 2, 3.
    private bool IsCounter(int column) =>
        table.Headings[column] is { Role: Role.Rank, Doubt: > 0 } && table.CountsRows(column);

    private bool IsCounter(OrderColumn order) => IsCounter(order.Column);

    [GeneratedRegex("gpa|grade|score|mark|average|exam|result|rank|merit|成績|点|順位|席次", RegexOptions.IgnoreCase)]
    private static partial Regex Grade();

    [GeneratedRegex("latitude|longitude|duration|time", RegexOptions.IgnoreCase)]
    private static partial Regex NoGrade();
}
