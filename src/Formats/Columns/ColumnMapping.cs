using System.Globalization;
using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>
/// The user's word on what a column holds: "student=Email", for one table only "schools.region=Floor", or by position
/// "student=#1". A header that ends in * stands for all that begin so.
/// </summary>
internal sealed record ColumnMapping(string Text, TableKind? Table, Heading Heading, string Header)
{
    private static readonly Role[] Roles =
    [
        .. Enum.GetValues<Role>().Except([Role.None, Role.Course, Role.Name, Role.Choice, Role.Numbered]),
    ];

    /// <summary>Whether it can only be a position. Without the #, a header that reads the same comes first.</summary>
    public bool IsPositional => Header is ['#', _, ..] && Position is not null;

    /// <summary>The column that "#3", "3", "#C" or "C" stands for.</summary>
    public int? Position =>
        Header.TrimStart('#') switch
        {
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) => number
            > 0
                ? number - 1
                : null,
            // Two letters without the # are more likely a header, such as ID.
            { Length: 1 or 2 } text when text.All(char.IsAsciiLetterUpper) && (text.Length == 1 || text != Header) =>
                Formats.Table.ColumnOf(text),
            _ => null,
        };

    /// <summary>A position means something in one table only: the one named, or else the one where the role is at home.</summary>
    private TableKind Home =>
        Table
        ?? Heading.Role switch
        {
            Role.School or Role.Region or Role.Capacity or Role.Minimum or Role.Target => TableKind.Schools,
            Role.RegionCapacity or Role.RegionMinimum or Role.MayClose or Role.Eligible or Role.Reserves =>
                TableKind.Schools,
            _ => TableKind.Students,
        };

    public static ColumnMapping Parse(string text)
    {
        if (text.Split('=', 2) is not [var left, { Length: > 0 } header])
            throw new InputException($"--column {text}: write ROLE=HEADER, such as student=Email.");
        var parts = left.Split('.', 2);
        var table = parts.Length == 2 ? Vocabulary.Parse<TableKind>(parts[0], "table") : (TableKind?)null;
        var role = Array.Find(Roles, known => Headers.Key(known.ToString()) == Headers.Key(parts[^1]));
        var heading = role == Role.None ? Headers.Read(parts[^1]) : new Heading(role);
        if (heading.IsCertain)
            return new(text, table, heading with { Doubt = Heading.Mapped }, header);
        var roles = Words.List(Roles.Select(Vocabulary.Name).Append("choice1, choice2, ..."), "or");
        throw new InputException($"--column {text}: unknown role {Words.Quote(parts[^1])}. A role is {roles}");
    }

    public bool HasPositionIn(TableKind table) => Position is not null && Home == table;

    /// <summary>The columns that it names under these header rows, of which the first is the one that counts.</summary>
    public List<int> ColumnsIn(TableKind table, params Row[] headers)
    {
        var columns = Enumerable.Range(0, headers[0].Cells.Length);
        var named = columns.Where(column => Array.Exists(headers, header => Fits(table, header[column]))).ToList();
        return named.Count == 0 && HasPositionIn(table) && Position < headers[0].Cells.Length
            ? [Position.Value]
            : named;
    }

    private bool Fits(TableKind table, string cell) =>
        (Table is null || Table == table)
        && cell.Length > 0
        && (
            CellText.Key(cell) == CellText.Key(Header)
            || (
                Header is [_, .., '*']
                && CellText.Key(cell).StartsWith(CellText.Key(Header[..^1]), StringComparison.Ordinal)
            )
        );
}
