using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>The user's word on what a column holds: "student=Email", or for one table only "schools.region=Floor".</summary>
internal sealed record ColumnMapping(string Text, TableKind? Table, Heading Heading, string Header)
{
    private static readonly Role[] Roles =
    [
        Role.Student,
        Role.School,
        Role.Region,
        Role.Capacity,
        Role.Minimum,
        Role.Target,
        Role.Rank,
        Role.Score,
        Role.MasterRank,
        Role.MasterScore,
        Role.Timestamp,
        Role.List,
        Role.Ignore,
    ];

    public static string RolesInWords =>
        Words.List(Roles.Select(Vocabulary.Name).Append("choice1, choice2, ..."), "or");

    public static ColumnMapping Parse(string text)
    {
        if (text.Split('=', 2) is not [var left, { Length: > 0 } header])
            throw new InputException($"--column {text}: write ROLE=HEADER, such as student=Email.");
        var (table, role) = left.Split('.', 2) is [var prefix, var rest]
            ? (Vocabulary.Parse<TableKind>(prefix, "table"), rest)
            : ((TableKind?)null, left);
        var heading = Roles.FirstOrDefault(known => Headers.Key(known.ToString()) == Headers.Key(role))
            is not Role.None
                and var named
            ? new Heading(named)
            : Headers.Read(role);
        return heading.IsCertain
            ? new(text, table, heading with { Doubt = Heading.Mapped }, header)
            : throw new InputException($"--column {text}: unknown role {Words.Quote(role)}. A role is {RolesInWords}");
    }

    public bool Fits(TableKind? table, string cell) =>
        (Table is null || Table == table) && CellText.Key(cell) == CellText.Key(Header);
}
