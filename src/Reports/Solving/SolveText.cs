using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>The sentences of solve. They say only what was established.</summary>
internal static class SolveText
{
    private const int MostListed = 10,
        MostStudents = 30;

    public static IEnumerable<string> Headline(SolveResult result, Market market, SolveOptions options)
    {
        var kind = options.Require.InWords();
        yield return result.Status switch
        {
            SolveStatus.Impossible => $"Impossible: no matching of {AuditText.Size(market)} is {kind}.",
            SolveStatus.Unknown =>
                $"Unknown: the search stopped before finding a matching that is {kind}, or proving that there is none.",
            SolveStatus.Optimal => $"Optimal: the best matching that is {kind}.",
            _ when options.Minimize.Count > 0 => $"Found: a matching that is {kind}, not proved best.",
            _ => $"Found: a matching that is {kind}.",
        };
        foreach (var measure in options.Minimize.Where(result.Bounds.ContainsKey))
        {
            var (bound, value) = (Words.Number(result.Bounds[measure]), result.Audit?.ValueOf(measure));
            yield return $"  {Vocabulary.Name(measure)}: "
                + (
                    value is not { } found ? $"at least {bound}"
                    : found == result.Bounds[measure] ? $"{bound}, proved least"
                    : $"{Words.Number(found)}; the optimum has at least {bound}"
                );
        }
    }

    public static IEnumerable<string> List(MatchingList list)
    {
        var count = Words.Count(list.Matchings.Count, "such matching");
        yield return list.IsComplete ? $"In all, {count}."
        : list.LimitReached ? $"The limit of {count} was reached, and there are more; --limit raises it."
        : $"The search stopped after {count}; there may be more.";
        var shown = list
            .Matchings.Take(list.Matchings[0].Market.StudentCount <= MostStudents ? MostListed : 0)
            .ToList();
        foreach (var (index, matching) in shown.Index())
            yield return $"  {index + 1}. {string.Join(", ", matching.Market.Students.Select(student => $"{student}: {matching.SchoolOf(student)?.Name ?? "-"}"))}";
        if (shown.Count < list.Matchings.Count)
            yield return "  --json lists them all.";
    }

    /// <summary>The commands for the closest compromises, which exist whenever a feasible matching does.</summary>
    public static IEnumerable<string> Compromises(LoadedMarket loaded, Properties required, Conflict conflict)
    {
        string Solve(string require, string minimize) =>
            "  "
            + Shell.Command([
                "constrained",
                "solve",
                .. loaded.Arguments,
                "--require",
                require,
                "--minimize",
                minimize,
            ]);
        if (conflict.IsOfQuotas)
            return ["No compromise on fairness or waste can help: one of these quotas, or the lists, must change."];
        string[] lines =
        [
            "The closest compromises:",
            Solve("fair", "claiming-students"),
            Solve("strongly-nonwasteful", "envious-students"),
        ];
        return required.Has(Properties.EveryoneAssigned) ? [.. lines, Solve("feasible", "unassigned")] : lines;
    }
}
