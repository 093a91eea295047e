namespace Constrained.Formats;

/// <summary>A table to be written. A cell is a string, a number or null.</summary>
/// <param name="Name">Of its sheet, or of its file without the extension.</param>
/// <param name="Header">Its first row.</param>
/// <param name="Rows">They may be shorter than the header, and may be enumerated more than once.</param>
internal sealed record OutputTable(string Name, string[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>"choice 1", "choice 2", ...</summary>
    public static IEnumerable<string> Numbered(string word, int count) =>
        Enumerable.Range(1, Math.Max(count, 1)).Select(number => $"{word} {number}");
}
