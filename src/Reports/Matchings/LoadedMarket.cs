using Constrained.Formats;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Reports;

/// <summary>A command's market, as submitted and as it is to be matched. They differ when lists are filled.</summary>
/// <param name="Submitted">With the lists as read.</param>
/// <param name="Market">With the lists filled if that was asked for.</param>
/// <param name="Arguments">The command-line words that name this market again, for suggested commands.</param>
internal sealed record LoadedMarket(Market Submitted, Market Market, IReadOnlyList<string> Arguments)
{
    private const int MostNamed = 5;

    public StudentDetails Details { get; init; } = new();

    /// <summary>Null if no list was filled.</summary>
    public FilledSides? Filled { get; init; }

    /// <summary>Whether those who never answered were put last.</summary>
    public bool NonRespondersAreLast { get; init; }

    public bool IsFilled => Filled is not null;

    /// <summary>Whether the student is placed at a school that she did not list herself, and was not fixed at.</summary>
    public bool IsUnlisted(Matching matching, int student) =>
        matching.SchoolIndex[student] is not Matching.None and var school
        && school != Market.Roster.FixedAt(student)
        && Submitted.Preferences.IndexOf(student, school) < 0;

    public IEnumerable<string> Unlisted(Matching matching) =>
        Market.StudentNames.Where((_, student) => IsUnlisted(matching, student));

    /// <summary>The students placed at a school whose own list, as submitted, leaves them out.</summary>
    public SortedSet<int> UnlistedBySchool(Matching matching)
    {
        var (lists, at) = (Submitted.SchoolLists, matching.SchoolIndex);
        if (Filled?.HasFlag(FilledSides.Schools) != true)
            return [];
        var unlisted = new SortedSet<int>(
            Enumerable
                .Range(0, Market.StudentCount)
                .Where(student =>
                    at[student] != Matching.None && !lists.UsesMaster[at[student]] && !Market.Roster.IsFixed(student)
                )
        );
        for (var school = 0; school < Market.SchoolCount; school++)
        {
            foreach (var student in lists.Own[school])
            {
                if (at[student] == school)
                    unlisted.Remove(student);
            }
        }
        return unlisted;
    }

    /// <summary>Sentences on what filling the lists has led to in this matching.</summary>
    public IEnumerable<string> Remarks(Audit audit)
    {
        var matching = audit.Matching;
        string Placed(int student) =>
            $"{Market.StudentNames[student]} at {Market.SchoolNames[matching.SchoolIndex[student]]}";
        if (UnlistedBySchool(matching) is { Count: > 0 } unlisted)
            yield return $"At a school that did not list them: {Words.List(unlisted.Select(Placed), most: MostNamed)}.";
        if (NonRespondersAreLast && Displacing(audit).ToList() is [_, ..] silent)
            yield return $"Last in every list, but holding a seat that someone who answered wants: {Words.List(silent.Select(Placed), most: MostNamed)}.";
    }

    // A low priority settles who gets a school's seats. It does not always settle who gets a region's.
    private IEnumerable<int> Displacing(Audit audit)
    {
        var (placement, quotas) = (audit.Placement, Market.Quotas);
        var everyone = Enumerable.Range(0, Market.StudentCount);
        var wanted = everyone
            .SelectMany(student =>
                Explainer
                    .Explain(placement, student)
                    .Where(reason => Submitted.Preferences.IndexOf(student, reason.School.Index) >= 0)
            )
            .ToList();
        var schools = wanted
            .Where(reason => reason.Complaint == ViolationKind.Envy)
            .Select(reason => reason.School.Index)
            .ToHashSet();
        var regions = wanted
            .Where(reason => reason.Reason == Reason.RegionFull)
            .Select(reason => reason.Region!.Value.Index)
            .ToHashSet();
        return everyone.Where(student =>
            NonResponders.Includes(Submitted, student)
            && placement.SchoolOf[student] is not Matching.None and var school
            && (schools.Contains(school) || quotas.RegionsOf[school].Any(regions.Contains))
        );
    }
}
