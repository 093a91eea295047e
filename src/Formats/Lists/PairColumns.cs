namespace Constrained.Formats;

/// <summary>One name a row, with its rank or score. Without either, the order of the rows counts.</summary>
internal sealed class PairColumns : ListColumns
{
    private readonly int name;
    private readonly OrderColumn? order;
    private readonly NumberReader numbers;

    /// <param name="table">In which the names' column is taken.</param>
    /// <param name="items">What the lists hold.</param>
    /// <param name="name">The column of their names.</param>
    /// <param name="owner">Whose list a row is a part of.</param>
    /// <param name="scoreRoles">The roles in which a higher number is better.</param>
    public PairColumns(HeadedTable table, KnownNames items, int name, Func<Row, string> owner, params Role[] scoreRoles)
        : base(table, items)
    {
        this.name = name;
        numbers = table.Numbers();
        order = Choose(owner, scoreRoles);
        if (order is { } chosen)
        {
            table.Take(chosen.IsScore ? "score" : "rank", chosen.Column);
            return;
        }
        table.Reading.Warn(
            table.Name,
            $"there is no rank or score column, so the order of the rows counts. If there is one, name it with {table.Option("rank", "HEADER")} or {table.Option("score", "HEADER")}."
        );
    }

    /// <summary>The columns of the name and of the rank, whose values one list does not repeat as a rule.</summary>
    public int[] Columns => order is { IsScore: false } rank ? [name, rank.Column] : [name];

    /// <summary>The columns that order the choices too, and so are not the master list.</summary>
    public List<int> Varying { get; } = [];

    public override bool CountsFromOne => order is { IsScore: false };

    public override void Read(Row row, List<Entry> entries)
    {
        var place = Table.Place(row, name);
        if (Resolve(row[name], place) is >= 0 and var item && KeyOf(row) is { } key)
            entries.Add(new(item, key, place));
    }

    public override void Finish() => numbers.Finish();

    private double? KeyOf(Row row)
    {
        if (order is not var (column, isScore))
            return row.Number;
        var (cell, place) = (row.Value(column), Table.Place(row, column));
        return isScore
            ? -numbers.Read(cell, place, "the score")
            : Headers.Ordinal(cell) ?? numbers.Read(cell, place, "the rank");
    }

    // A number that orders the choices changes from one of her rows to the next. One that does not is her own, such as a grade.
    private OrderColumn? Choose(Func<Row, string> owner, Role[] scoreRoles)
    {
        var candidates = Candidates(scoreRoles);
        if (candidates is [] or [{ IsScore: false }] || Table.Headings[candidates[0].Column].IsMapped)
            return candidates.Count > 0 ? candidates[0] : null;
        var lists = Table
            .Body()
            .Where(row => Items.Find(row[name]) >= 0)
            .GroupBy(owner)
            .Select(rows => rows.ToList())
            .ToList();
        var varying = candidates.FindAll(column => lists.Exists(column.Varies));
        Varying.AddRange(varying.Select(column => column.Column));
        var unlike = varying.Skip(1).Where(other => lists.Exists(rows => !varying[0].Refines(other, rows))).ToList();
        if (unlike.Count > 0)
            throw OrderColumn.Ambiguity(Table, "order of the choices", [varying[0], .. unlike], Role.Rank, Role.Score);
        if (varying.Count > 0)
            return varying[0];
        var first = candidates[0];
        if (
            !first.IsScore
            || scoreRoles.Contains(Role.MasterScore)
            || !first.Varies([.. lists.Select(rows => rows[0])])
        )
        {
            return first;
        }

        throw Table.Refusal(
            first.Column,
            $"{Table.Title(first.Column)} is the same in all of a student's rows, so it could be her own score, or tie all her choices. "
                + $"Say which with {Table.Option(Role.MasterScore, first.Column)} or {Table.Option(Role.Score, first.Column)}."
        );
    }

    // Beside a column of names, "choice" or "preference" heads their numbers.
    private List<OrderColumn> Candidates(Role[] scoreRoles)
    {
        Role[] roles = [Role.Rank, Role.List, .. scoreRoles];
        var columns = Table.In(roles);
        var usable = columns.Where(column =>
            Table.Headings[column].Role != Role.List || OrderColumn.HoldsOrder(Table, column) || columns.Count == 1
        );
        return
        [
            .. usable
                .OrderBy(column => Array.IndexOf(roles, Table.Headings[column].Role))
                .ThenBy(column => Table.Headings[column].Doubt)
                .Select(column => new OrderColumn(column, scoreRoles.Contains(Table.Headings[column].Role))),
        ];
    }
}
