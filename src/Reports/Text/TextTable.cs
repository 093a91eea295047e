using Wcwidth;

namespace Constrained.Reports;

/// <summary>Columns padded with spaces. It never wraps, so the output is the same in a pipe and in any terminal.</summary>
internal sealed class TextTable(params string[] header)
{
    private readonly List<string[]> rows =
    [
        [.. header.Select(Terminal.Escape)],
    ];

    public TextTable Add(params IEnumerable<string> cells)
    {
        rows.Add([.. cells.Select(Terminal.Escape)]);
        return this;
    }

    /// <summary>The header and the rows. A row's last cell may run past its column if the row is short.</summary>
    public IEnumerable<string> Lines(string indent = "")
    {
        var widths = new int[header.Length];
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Length - 1; column++)
                widths[column] = Math.Max(widths[column], Width(row[column]));
        }
        return rows.Select(row =>
            indent
            + string.Concat(
                    row.Select(
                        (cell, column) =>
                            column == row.Length - 1 ? cell : cell + new string(' ', widths[column] - Width(cell) + 2)
                    )
                )
                .TrimEnd()
        );
    }

    private static int Width(string cell) =>
        System.Text.Ascii.IsValid(cell)
            ? cell.Length
            : cell.EnumerateRunes().Sum(rune => Math.Max(0, UnicodeCalculator.GetWidth(rune.Value)));
}
