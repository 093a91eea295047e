namespace Constrained.Tests;

/// <summary>The properties word for word, over the public types: the slow twin of the checkers. A matching is each student's school.</summary>
internal static class Definitions
{
    public static School?[] Of(Matching matching) => [.. matching.Market.Students.Select(matching.SchoolOf)];

    public static bool Acceptable(Student s, School c) =>
        s.Fixed is null
        && s.RankOf(c) is not null
        && c.PriorityOf(s) is not null
        && (c.Eligible is null || c.Eligible.Contains(s.Type));

    public static bool Prefers(Student s, School c, School? own) =>
        Acceptable(s, c) && (own is null || s.RankOf(c) < s.RankOf(own.Value));

    public static int Count(School?[] at, params IEnumerable<School> schools) =>
        at.Count(c => c is not null && schools.Contains(c.Value));

    public static bool Counts(Region r, Student s, School? c) =>
        c is not null && r.Schools.Contains(c.Value) && (r.Type is null || r.Type == s.Type);

    public static int Count(Market market, School?[] at, Region r) =>
        market.Students.Count(s => Counts(r, s, at[s.Index]));

    public static bool Feasible(Market market, School?[] at) =>
        market.Students.All(s =>
            s.Fixed is null ? at[s.Index] is not { } c || Acceptable(s, c) : at[s.Index] == s.Fixed
        )
        && market.Schools.All(c =>
            (c.MayClose && Count(at, c) == 0) || (c.Minimum <= Count(at, c) && Count(at, c) <= c.Capacity)
        )
        && market.Regions.All(r =>
            r.Minimum <= Count(market, at, r) && Count(market, at, r) <= (r.Capacity ?? int.MaxValue)
        )
        && FitsCeiling(market, c => Count(at, c))
        && KeepsRatio(market, at);

    public static bool FitsCeiling(Market market, Func<School, int> load) =>
        market.Quotas.Ceilings.Length == 0
        || market.Quotas.Ceilings.Any(ceiling => market.Schools.All(c => load(c) <= ceiling[c.Index]));

    public static bool KeepsRatio(Market market, School?[] at) =>
        market.Quotas.Ratio is not { } ratio
        || (
            at.All(c => c is not null)
            && market.Schools.All(c =>
                market.Schools.All(d => Count(at, c) * ratio.Denominator >= Count(at, d) * ratio.Numerator)
            )
        );

    public static IEnumerable<Student> Envied(Market market, School?[] at, Student s, School c) =>
        market.Students.Where(t =>
            t.Fixed is null && Prefers(s, c, at[s.Index]) && at[t.Index] == c && c.PriorityOf(s) < c.PriorityOf(t)
        );

    public static bool Claims(Market market, School?[] at, Student s, School c, bool strong)
    {
        School?[] moved = [.. at];
        moved[s.Index] = c;
        return Prefers(s, c, at[s.Index]) && Feasible(market, moved) && (strong || HasSpareSeat(market, at, s, c));
    }

    public static bool HasSpareSeat(Market market, School?[] at, Student s, School c) =>
        market.Regions.All(r => !Counts(r, s, c) || Count(market, at, r) < (r.Capacity ?? int.MaxValue))
        && FitsCeiling(market, d => Count(at, d) + (d == c ? 1 : 0));

    public static int Envious(Market market, School?[] at) =>
        market.Students.Count(s => market.Schools.Any(c => Envied(market, at, s, c).Any()));

    public static int Claiming(Market market, School?[] at, bool strong) =>
        market.Students.Count(s => market.Schools.Any(c => Claims(market, at, s, c, strong)));

    public static bool MasterListFair(Market market, School?[] at) =>
        !market.Students.Any(s =>
            market.Schools.Any(c => Envied(market, at, s, c).Any(t => t.MasterListRank > s.MasterListRank))
        );

    public static int[] Ranks(Market market, School?[] at) =>
        [
            .. market
                .Students.Where(s => s.Fixed is null)
                .Select(s => at[s.Index] is { } c ? s.RankOf(c).Value : market.Schools.Count + 1),
        ];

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
