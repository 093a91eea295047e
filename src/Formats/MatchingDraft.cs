using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>A matching while it is being read by name.</summary>
internal sealed class MatchingDraft(Market market, Problems problems)
{
    private readonly Dictionary<string, int> students = Index(market.StudentNames),
        schools = Index(market.SchoolNames);
    private readonly int[] schoolOf = Matching.Empty(market.StudentCount);
    private readonly bool[] seen = new bool[market.StudentCount];

    public void Add(string student, string? school, long place)
    {
        var schoolIndex = Matching.None;
        if (school is not null && !schools.TryGetValue(school, out schoolIndex))
        {
            problems.Add(place, () =>
                $"the market has no school {Words.Quote(school)}.{Spelling.Hint(school, market.SchoolNames)}"
            );
        }

        if (!students.TryGetValue(student, out var index))
        {
            problems.Add(place, () =>
                $"the market has no student {Words.Quote(student)}.{Spelling.Hint(student, market.StudentNames)}"
            );
        }
        else if (seen[index])
        {
            problems.Add(place, $"student {Words.Quote(student)} appears twice.");
        }
        else
        {
            seen[index] = true;
            schoolOf[index] = schoolIndex;
        }
    }

    /// <summary>The matching, which is meaningful only if there were no problems.</summary>
    public Matching Build(long place)
    {
        if (seen.Contains(false))
        {
            var missing = market.StudentNames.Where((_, student) => !seen[student]).Select(Words.Quote);
            problems.Add(
                place,
                $"the matching leaves out {Words.List(missing, most: 5)}. Name every student; one without a school gets null in JSON, or an empty cell."
            );
        }
        return new Matching(market, schoolOf);
    }

    private static Dictionary<string, int> Index(string[] names) =>
        names.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);
}
