namespace Constrained.Reports;

/// <summary>Writes commands that a POSIX shell reads back word for word.</summary>
internal static class Shell
{
    public static string Quote(string word) =>
        word.Length > 0 && word.All(unit => char.IsLetterOrDigit(unit) || "_-./,:+@".Contains(unit))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Command(params IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
