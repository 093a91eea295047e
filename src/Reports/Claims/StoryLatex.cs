using System.Text.RegularExpressions;

namespace Constrained.Reports;

/// <summary>A story as LaTeX that needs no package. Its text is the product's own and its names are generated, so nothing needs escaping.</summary>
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

    private static string Typeset(string text) =>
        Name().Replace(text, "$$$1_{$2}$$").Replace($"${Story.Over}$", @" \succ ", StringComparison.Ordinal);

    [GeneratedRegex(@"\b([scr])(\d+)\b")]
    private static partial Regex Name();
}
