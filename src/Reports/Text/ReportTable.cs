namespace Constrained.Reports;

/// <summary>A column of a report. A line break in its heading is a space in HTML, or nothing after a hyphen.</summary>
internal sealed record ReportColumn(string Heading, bool Numeric = false)
{
    public string OneLine => Heading.Replace("-\n", "", StringComparison.Ordinal).Replace('\n', ' ');
}

/// <summary>Rows under a heading, which may be empty.</summary>
internal sealed record ReportGroup(string Heading, IReadOnlyList<string[]> Rows);

/// <summary>A table that the terminal and the HTML page both show. Its cells are numbers, words and the names of definitions.</summary>
internal sealed record ReportTable(IReadOnlyList<ReportColumn> Columns, IReadOnlyList<ReportGroup> Groups)
{
    public IEnumerable<string> Lines()
    {
        var headings = Columns.Select(column => column.Heading.Split('\n')).ToList();
        var depth = headings.Max(lines => lines.Length);
        var header = Enumerable
            .Range(0, depth)
            .Select(line =>
                headings.Select(lines => lines.ElementAtOrDefault(line - depth + lines.Length) ?? "").ToArray()
            )
            .ToList();
        var body = Groups
            .SelectMany(group =>
                group.Heading == ""
                    ? group.Rows
                    : group.Rows.Select(row => (string[])["  " + row[0], .. row[1..]]).Prepend([group.Heading])
            )
            .ToList();
        // A short row's last cell spans the remaining columns.
        var widths = Columns
            .Select(
                (_, column) =>
                    header
                        .Concat(body)
                        .Max(row => row.Length == Columns.Count || column < row.Length - 1 ? row[column].Length : 0)
            )
            .ToList();
        var rule = new string('-', widths.Sum() + (2 * (widths.Count - 1)));
        return [.. header.Select(Line), rule, .. body.Select(Line)];

        string Line(string[] row) =>
            string.Join(
                    "  ",
                    row.Select(
                        (cell, column) =>
                            Columns[column].Numeric ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                    )
                )
                .TrimEnd();
    }
}
