using System.Text.RegularExpressions;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A story as LaTeX that needs no package. Generated names become symbols, and a user's stay text.</summary>
internal static partial class StoryLatex
{
    public static IEnumerable<string> Lines(Story story)
    {
        yield return @"\begin{center}";
        foreach (var table in story.Tables)
        {
            yield return $@"\begin{{tabular}}{{{new string('l', table.Rows[0].Length)}}}";
            yield return @"\hline";
            foreach (var (index, row) in table.Rows.Index())
            {
                yield return string.Join(" & ", row.Select(Typeset))
                    + (index == 0 || index == table.Rows.Count - 1 ? @" \\ \hline" : @" \\");
            }

            yield return @"\end{tabular}\par\medskip";
        }
        yield return @"\end{center}";
        foreach (var sentence in story.Sentences)
            yield return Typeset(sentence);
    }

    private static string Typeset(string text)
    {
        var escaped = string.Concat(
            text.Split(ListWords.Over).Select((part, index) => (index == 0 ? "" : @" $\succ$ ") + Escaped(part))
        );
        return Name()
            .Replace(escaped, "$$$1_{$2}$$")
            .Replace(@"}$ $\succ$ $", @"} \succ ", StringComparison.Ordinal)
            .Replace($"}}${ListWords.Tied}$", @"} \sim ", StringComparison.Ordinal);
    }

    // A bracket or a star is braced, since at the start of a row it would belong to the line break before it.
    private static string Escaped(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{letter}",
                    '[' or ']' or '*' => $"{{{letter}}}",
                    '\\' => @"\textbackslash{}",
                    '~' => @"\textasciitilde{}",
                    '^' => @"\textasciicircum{}",
                    '<' => @"\textless{}",
                    '>' => @"\textgreater{}",
                    '|' => @"\textbar{}",
                    _ => char.IsControl(letter) ? " " : letter.ToString(),
                }
            )
        );

    [GeneratedRegex(@"\b([scr])([0-9]+)\b")]
    private static partial Regex Name();
}
