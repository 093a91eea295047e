using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>A conflict as sentences, one for each student and kind of requirement.</summary>
internal static class ConflictText
{
    private const int MostSentences = 20,
        MostNames = 8;

    /// <summary>The introduction, then the first sentences, indented.</summary>
    public static IEnumerable<string> Lines(Conflict conflict)
    {
        var sentences = Sentences(conflict).Take(MostSentences + 1).ToList();
        var lines = sentences.Take(MostSentences).Select(sentence => $"  {sentence}").Prepend(Introduction(conflict));
        return sentences.Count > MostSentences ? lines.Append("  And more; solve --json lists them all.") : lines;
    }

    public static string Introduction(Conflict conflict)
    {
        var (count, what) = (conflict.Requirements.Count, conflict.IsOfQuotas ? "quota" : "requirement");
        var claim =
            $"No {(conflict.IsOfQuotas ? "" : "feasible ")}matching meets {(count == 1 ? $"this {what}" : $"these {Words.Count(count, what)} together")}.";
        return conflict.IsMinimal
            ? $"{claim} Drop {(count == 1 ? "it" : "any one")} and a matching exists."
            : $"{claim} Fewer may do; solve --conflict-time SECONDS looks for longer.";
    }

    public static IEnumerable<string> Sentences(Conflict conflict) =>
        conflict
            .Requirements.GroupBy(each =>
                each.Kind is RequirementKind.NoEnvy or RequirementKind.NoClaim or RequirementKind.Assigned
                    ? each with
                    {
                        School = null,
                        Student = each.Kind == RequirementKind.Assigned ? null : each.Student,
                    }
                    : each
            )
            .Select(group =>
                (group.Count(), group.Key.Kind) switch
                {
                    (1, _) => $"{group.First()}.",
                    (_, RequirementKind.NoEnvy) =>
                        $"{group.Key.Student} has no justified envy toward anyone at {Schools(group)}.",
                    (_, RequirementKind.NoClaim) => $"{group.Key.Student} cannot claim a seat at {Schools(group)}.",
                    _ =>
                        $"{Words.List(group.Select(each => each.Student!.Value.Name), most: MostNames)} each have a school.",
                }
            );

    private static string Schools(IEnumerable<Requirement> requirements) =>
        Words.List(requirements.Select(each => each.School!.Value.Name), "or", MostNames);
}
