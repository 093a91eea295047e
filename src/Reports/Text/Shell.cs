using System.Text.RegularExpressions;

namespace Constrained.Reports;

internal enum ShellKind
{
    Posix,
    Cmd,
    PowerShell,
}

/// <summary>Writes commands that a shell reads back word for word.</summary>
internal static partial class Shell
{
    /// <summary>The shell that the user types into. Of the two on Windows, only cmd.exe sets PROMPT.</summary>
    private static ShellKind Local =>
        !OperatingSystem.IsWindows() ? ShellKind.Posix
        : Environment.GetEnvironmentVariable("PROMPT") is null ? ShellKind.PowerShell
        : ShellKind.Cmd;

    /// <summary>A command for the user to type.</summary>
    public static string Command(params IEnumerable<string> words) => Local.Command(words);

    public static string Command(this ShellKind shell, params IEnumerable<string> words) =>
        string.Join(' ', words.Select(word => shell.Quote(word)));

    /// <summary>The two Windows shells get the same double quotes wherever both read them alike.</summary>
    public static string Quote(this ShellKind shell, string word)
    {
        var plain = shell == ShellKind.Posix ? "_-./,:+@" : @"_-./,:+\";
        if (word.Length > 0 && word.All(unit => char.IsLetterOrDigit(unit) || plain.Contains(unit)))
            return word;
        return shell switch
        {
            ShellKind.Posix => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'",
            ShellKind.PowerShell when word.Any(unit => unit is '$' or '`' or '"' or '“' or '”' or '„') =>
                $"'{SingleQuote().Replace(word, "$0$0")}'",
            ShellKind.PowerShell => DoubleQuoted(word),
            // Quotes do not keep cmd.exe from expanding %NAME%, so the signs stand outside them, escaped.
            _ when word.Count('%') > 1 => string.Join(
                "^%",
                word.Split('%').Select(part => part.Length == 0 ? "" : DoubleQuoted(part))
            ),
            _ => DoubleQuoted(word),
        };
    }

    // A program reads "" within quotes as one quote, and halves the backslashes before a quote.
    private static string DoubleQuoted(string word) =>
        $"\"{BackslashesBeforeQuote().Replace(word, "$0$0").Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("""\\+(?="|\z)""")]
    private static partial Regex BackslashesBeforeQuote();

    // PowerShell takes the typographic ones for quotes too.
    [GeneratedRegex("['‘’‚‛]")]
    private static partial Regex SingleQuote();
}
