using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A column of ranks or scores, while it is compared with others that could give the same order.</summary>
internal readonly record struct OrderColumn(int Column, bool IsScore)
{
    public static bool HoldsOrder(HeadedTable table, int column) =>
        table.HoldsNumbers(column) || table.Mostly(column, cell => Headers.Ordinal(cell) is not null);

    public static InputException Ambiguity(
        HeadedTable table,
        string label,
        List<OrderColumn> rivals,
        Role rank,
        Role score
    ) =>
        table.Ambiguity(label, [.. rivals.Select(rival => rival.Column)], column =>
            rivals.Contains(new(column, IsScore: true)) ? score : rank
        );

    public bool Varies(List<Row> rows) => rows.Select(KeyOf).Where(double.IsFinite).Distinct().Skip(1).Any();

    /// <summary>Whether it orders the rows as <paramref name="other"/> does, but for breaking that one's ties.</summary>
    public bool Refines(OrderColumn other, IEnumerable<Row> rows)
    {
        var self = this;
        var keys = rows.Select(row => (Own: self.KeyOf(row), Other: other.KeyOf(row)))
            .Where(key => double.IsFinite(key.Other))
            .Order()
            .ToList();
        return keys.Zip(keys.Skip(1))
            .All(pair =>
                pair.First.Own == pair.Second.Own
                    ? pair.First.Other == pair.Second.Other
                    : pair.First.Other <= pair.Second.Other
            );
    }

    // Lower is better, and a cell without a number comes last.
    private double KeyOf(Row row)
    {
        var cell = row.Value(Column);
        var value = NumberReader.Guess(cell) ?? Headers.Ordinal(cell);
        return (IsScore ? -value : value) ?? double.PositiveInfinity;
    }
}
