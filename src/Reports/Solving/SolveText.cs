using Constrained.Experiments;
using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>The sentences of solve. They say only what was established.</summary>
internal static class SolveText
{
    public const string MemoryRanShort =
        "Memory ran short, so some methods were left out; --memory-limit sets how much the search may use.";

    private const int MostListed = 10;
    private const int MostStudents = 30;

    public static IEnumerable<string> Headline(SolveResult result, Market market, SolveOptions options)
    {
        var kind = options.Demands.InWords();
        yield return result.Status switch
        {
            SolveStatus.Impossible => $"Impossible: no matching of {AuditText.Size(market)} is {kind}.",
            SolveStatus.Unknown =>
                $"Unknown: the search stopped before finding a matching that is {kind}, or proving that there is none.",
            SolveStatus.Optimal => $"Optimal: the best matching that is {kind}.",
            _ when options.Measures.Count > 0 => $"Found: a matching that is {kind}, not proved best.",
            _ => $"Found: a matching that is {kind}.",
        };
        foreach (var measure in options.Measures)
        {
            if (Standing(result.Audit?.ValueOf(measure), result.BoundOf(measure)) is { } standing)
                yield return $"  {measure.Name}: {standing}";
        }
        if (result.MemoryRanShort)
            yield return MemoryRanShort;
    }

    public static string Progress(SolveProgress state)
    {
        var best = state.Best is { } value ? Words.Number(value) : "none yet";
        return $"{state.Name}: best {best}, bound {(state.Bound == long.MinValue ? "none yet" : Words.Number(state.Bound))}";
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

    /// <summary>The conflict, and the commands for the compromises.</summary>
    /// <param name="terminal">Where they go.</param>
    /// <param name="conflict">Why nothing meets the requirements.</param>
    /// <param name="compromises">Finds those that can succeed. It is called once the conflict is on show.</param>
    /// <param name="inputs">The words that name the market and the definitions.</param>
    public static void WriteImpossibility(
        Terminal terminal,
        Conflict conflict,
        Func<List<Compromise>> compromises,
        IReadOnlyList<string> inputs
    )
    {
        terminal.Paragraph(ConflictText.Lines(conflict));
        terminal.Flush();
        if (conflict.IsOfQuotas)
        {
            terminal.Paragraph(
                "No compromise on fairness or waste can help: one of these quotas, or the lists, must change."
            );
        }
        else if (compromises() is [_, ..] found)
        {
            terminal.Paragraph(
                found.Select(compromise => $"  {Command(compromise, inputs)}").Prepend("The closest compromises:")
            );
        }
    }

    private static string Command(Compromise compromise, IReadOnlyList<string> inputs)
    {
        string[] minimize = compromise.Minimize.Count == 0 ? [] : ["--minimize", string.Join(',', compromise.Minimize)];
        return Shell.Command([
            "constrained",
            "solve",
            .. inputs,
            "--require",
            compromise.Require.ToString(),
            .. minimize,
        ]);
    }

    private static string? Standing(long? value, long? bound) =>
        (value, bound) switch
        {
            (null, null) => null,
            (null, { } least) => $"at least {Words.Number(least)}",
            ({ } found, null) => $"{Words.Number(found)}; no bound on the optimum is proved",
            ({ } found, { } least) when found == least => $"{Words.Number(found)}, proved least",
            ({ } found, { } least) => $"{Words.Number(found)}; the optimum has at least {Words.Number(least)}",
        };
}
