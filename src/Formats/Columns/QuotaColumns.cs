using System.Text.RegularExpressions;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>Chooses the columns of quotas, and says which unused ones look like one.</summary>
internal static partial class QuotaColumns
{
    private const int LargestLikelyQuota = 999;

    private static readonly Role[] Roles =
    [
        Role.Capacity,
        Role.Minimum,
        Role.Target,
        Role.RegionCapacity,
        Role.RegionMinimum,
    ];

    /// <summary>Takes the one column in these roles, of which the first is the quota's own, or returns Absent.</summary>
    public static int Take(HeadedTable table, params Role[] roles)
    {
        var label = Vocabulary.Name(roles[0]);
        var columns = Candidates(table, roles);
        if (columns.Exists(column => table.Headings[column].IsCertain))
            columns.RemoveAll(column => !table.Headings[column].IsCertain);
        if (columns.Exists(column => !table.IsBlank(column)))
            columns.RemoveAll(table.IsBlank);
        var taken = table.TakeOne(label, columns, roles[0]);
        if (taken != HeadedTable.Absent && !table.Headings[taken].IsCertain && roles[0] != Role.Capacity)
        {
            table.Warn(
                taken,
                $"the column {table.Title(taken)} is read as the {label} number of students. If it is not, set it aside with {table.Option(Role.Ignore, taken)}."
            );
        }
        return taken;
    }

    /// <summary>The columns in these roles, less those that only mention a quota and hold words, such as "Target audience".</summary>
    public static List<int> Candidates(HeadedTable table, params Role[] roles) =>
        table
            .In(roles)
            .FindAll(column =>
                table.Headings[column].IsCertain || table.Values(column).Count == 0 || table.HoldsNumbers(column)
            );

    /// <summary>The sentence for an unused column that looks like a quota, or is a slip for a header in <paramref name="wanted"/>.</summary>
    public static string? Concern(HeadedTable table, int column, params Role[] wanted)
    {
        var role = table.Headings[column].Role;
        if (role == Role.None && KnownHeaders.Nearest(Headers.Key(table.Header[column]), wanted) is { } near)
            return $"Did you mean \"{near}\"?";
        if (
            !table.HoldsNumbers(column) || !(Roles.Contains(role) || (role == Role.None && CouldBeQuota(table, column)))
        )
        {
            return null;
        }

        var likely = role == Role.None || !wanted.Contains(role) ? Role.Minimum : role;
        // Once the user has chosen the school's own quota, its rival can only be a region's.
        if (table.IsMapped(role))
            likely = role == Role.Minimum ? Role.RegionMinimum : Role.RegionCapacity;
        if (!wanted.Contains(likely))
            return null;
        var name = Vocabulary.Name(likely).Replace('-', ' ');
        return $"It looks like a quota. If it is the {name}, give {table.Option(likely, column)}; to pass over it, {table.Option(Role.Ignore, column)}.";
    }

    private static bool CouldBeQuota(HeadedTable table, int column)
    {
        var key = Headers.Key(table.Header[column]);
        return table
                .Values(column)
                .TrueForAll(cell =>
                    NumberReader.Guess(cell) is >= 0 and <= LargestLikelyQuota and var seats && double.IsInteger(seats)
                )
            && !QuotaHeaders.IsThreshold(key)
            && !NoQuota().IsMatch(key)
            && !(column == 0 && table.CountsRows(column));
    }

    [GeneratedRegex("room|building|phone|^ext|year|semester|term|id$|code|部屋|内線|電話|年度|階|番号")]
    private static partial Regex NoQuota();
}
