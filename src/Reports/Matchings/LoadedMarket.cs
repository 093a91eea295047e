using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>A command's market, as submitted and as it is to be matched. They differ under --fill-lists.</summary>
/// <param name="Submitted">With the lists as read.</param>
/// <param name="Market">With the lists filled if that was asked for.</param>
/// <param name="Arguments">The command-line words that name this market again, for suggested commands.</param>
internal sealed record LoadedMarket(Market Submitted, Market Market, IReadOnlyList<string> Arguments)
{
    public bool IsFilled => Submitted != Market;

    /// <summary>Whether the student is placed at a school that she did not list herself.</summary>
    public bool IsUnlisted(Matching matching, int student) =>
        matching.SchoolIndex[student] is not Matching.None and var school
        && Submitted.Preferences.IndexOf(student, school) < 0;

    public IEnumerable<string> Unlisted(Matching matching) =>
        Market.StudentNames.Where((_, student) => IsUnlisted(matching, student));
}
