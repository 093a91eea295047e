namespace Constrained.Tests;

/// <summary>The properties word for word, over the public types: the slow twin of the checkers. A matching is each student's school.</summary>
internal static class Definitions
{
    public static School?[] Of(Matching matching) => [.. matching.Market.Students.Select(matching.SchoolOf)];

    public static bool Acceptable(Student s, School c) => s.RankOf(c) is not null && c.PriorityOf(s) is not null;

    public static bool Prefers(Student s, School c, School? own) =>
        Acceptable(s, c) && (own is null || s.RankOf(c) < s.RankOf(own.Value));

    public static int Count(School?[] at, params IEnumerable<School> schools) =>
        at.Count(c => c is not null && schools.Contains(c.Value));

    public static bool Feasible(Market market, School?[] at) =>
        market.Students.All(s => at[s.Index] is not { } c || Acceptable(s, c))
        && market.Schools.All(c => c.Minimum <= Count(at, c) && Count(at, c) <= c.Capacity)
        && market.Regions.All(r =>
            r.Minimum <= Count(at, r.Schools) && Count(at, r.Schools) <= (r.Capacity ?? int.MaxValue)
        );

    public static IEnumerable<Student> Envied(Market market, School?[] at, Student s, School c) =>
        market.Students.Where(t => Prefers(s, c, at[s.Index]) && at[t.Index] == c && c.PriorityOf(s) < c.PriorityOf(t));

    public static bool Claims(Market market, School?[] at, Student s, School c, bool strong)
    {
        School?[] moved = [.. at];
        moved[s.Index] = c;
        return Prefers(s, c, at[s.Index])
            && Feasible(market, moved)
            && (
                strong
                || market.Regions.All(r =>
                    !r.Schools.Contains(c) || Count(at, r.Schools) < (r.Capacity ?? int.MaxValue)
                )
            );
    }

    public static int Envious(Market market, School?[] at) =>
        market.Students.Count(s => market.Schools.Any(c => Envied(market, at, s, c).Any()));

    public static int Claiming(Market market, School?[] at, bool strong) =>
        market.Students.Count(s => market.Schools.Any(c => Claims(market, at, s, c, strong)));

    public static bool MasterListFair(Market market, School?[] at) =>
        !market.Students.Any(s =>
            market.Schools.Any(c => Envied(market, at, s, c).Any(t => t.MasterListRank > s.MasterListRank))
        );

    public static int[] Ranks(Market market, School?[] at) =>
        [.. market.Students.Select(s => at[s.Index] is { } c ? s.RankOf(c).Value : market.Schools.Count + 1)];

    /// <summary>Every way to give each student a school or none, feasible or not.</summary>
    public static IEnumerable<School?[]> Assignments(Market market) =>
        market.Students.Aggregate(
            (IEnumerable<School?[]>)
                [
                    [],
                ],
            (partial, _) =>
                partial.SelectMany(at =>
                    market.Schools.Select(c => (School?)c).Append(null).Select(c => (School?[])[.. at, c])
                )
        );

    public static Matching ToMatching(Market market, School?[] at) =>
        new(market, [.. at.Select(c => c?.Index ?? Matching.None)]);
}
