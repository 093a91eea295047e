using Constrained.Markets;
using Constrained.Solver;

namespace Constrained.Reports;

/// <summary>A conflict as sentences, one for each student and kind of requirement.</summary>
internal static class ConflictText
{
    private const int MostSentences = 20;
    private const int MostNames = 8;

    /// <summary>The introduction, then the first sentences, indented.</summary>
    public static IEnumerable<string> Lines(Conflict conflict)
    {
        var sentences = Sentences(conflict).Take(MostSentences + 1).ToList();
        var lines = sentences.Take(MostSentences).Select(sentence => $"  {sentence}").Prepend(Introduction(conflict));
        return sentences.Count > MostSentences ? lines.Append("  And more; solve --json lists them all.") : lines;
    }

    public static string Introduction(Conflict conflict)
    {
        var count = conflict.Requirements.Count;
        var noun = conflict.IsOfQuotas ? "quota" : "requirement";
        var subject = conflict.IsOfQuotas ? "No matching" : "No feasible matching";
        var claim = $"{subject} meets {(count == 1 ? $"this {noun}" : $"these {Words.Count(count, noun)} together")}.";
        return conflict.IsMinimal
            ? $"{claim} Drop {(count == 1 ? "it" : "any one")} and a matching exists."
            : $"{claim} Fewer may do; solve --conflict-time SECONDS looks for longer.";
    }

    /// <summary>Made on demand, since an unshrunk conflict has two requirements for each pair of the market.</summary>
    public static IEnumerable<string> Sentences(Conflict conflict)
    {
        var requirements = conflict.Requirements;
        var placementsSaid = false;
        var index = 0;
        while (index < requirements.Count)
        {
            // A student's requirements stand together.
            List<Requirement> hers = [requirements[index++]];
            while (
                index < requirements.Count && hers[0].Student is { } student && requirements[index].Student == student
            )
            {
                hers.Add(requirements[index++]);
            }

            foreach (var ofKind in hers.GroupBy(each => each.Kind))
            {
                if (ofKind.Key != RequirementKind.Assigned)
                    yield return Sentence([.. ofKind]);
                else if (!placementsSaid)
                    yield return Sentence([.. requirements.Where(each => each.Kind == RequirementKind.Assigned)]);
                placementsSaid |= ofKind.Key == RequirementKind.Assigned;
            }
        }
    }

    private static string Sentence(List<Requirement> alike)
    {
        if (alike is [var only])
            return $"{only}.";
        if (alike[0].Kind == RequirementKind.Assigned)
            return $"{Words.List(alike.Select(each => each.Student!.Value.Name), most: MostNames)} each have a school.";
        var schools = Words.List(alike.Select(each => each.School!.Value.Name), "or", MostNames);
        return $"{alike[0].AboutSchools(schools)}.";
    }
}
