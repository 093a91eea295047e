using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>Answers from a market that is fully known. The built-in properties and measures are left to the checkers.</summary>
internal abstract class MarketWorld : World
{
    // Listed agents have their ranks, from 0. None comes after them, and the unlisted last.
    private const int Unlisted = Market.NotListed;
    private const int RankOfNone = Unlisted - 1;

    private ListRanks preferences;
    private ListRanks priorities;
    private MarketReport? truth;

    protected MarketWorld(Market market) => Reuse(market);

    public Market Market { get; private set; } = null!;

    /// <summary>The mechanism under test: each student's school.</summary>
    public Func<Market, int[]>? Tested { get; set; }

    /// <summary>Whether a lie may leave agents out.</summary>
    public bool ShortLists { get; set; }

    /// <summary>Whether a school's lie may have ties.</summary>
    public bool Ties { get; set; }

    public override Report Truth => truth ??= new MarketReport(Market);

    /// <summary>Becomes the world of another market.</summary>
    public void Reuse(Market market)
    {
        Market = market;
        truth = null;
        preferences = new ListRanks(market.Preferences, market.SchoolCount);
        priorities = new ListRanks(market.SchoolLists.Own, market.StudentCount);
        Resize(market.StudentCount, market.SchoolCount, market.Quotas.Regions.Length);
        if (market.Roster.HasFixed)
            Students = [.. Enumerable.Range(0, market.StudentCount).Where(student => !market.Roster.IsFixed(student))];
    }

    public override bool Acceptable(int student, int school) =>
        preferences.IndexOf(student, school) is >= 0 and var pair && Market.IsAcceptable(pair);

    public override bool Prefers(int student, int better, int worse) =>
        Preference(student, better) < Preference(student, worse);

    public override bool Outranks(int school, int higher, int lower) =>
        Priority(school, higher) < Priority(school, lower);

    public override bool Ahead(int earlier, int later) => Market.MasterRank(earlier) < Market.MasterRank(later);

    public override int Rank(int student, int school) =>
        (Preference(student, school) is < RankOfNone and var rank ? rank : Market.SchoolCount) + 1;

    public override int TypeOf(int student) => Market.Roster.TypeOf(student);

    public override int Target(int school) =>
        Market.Quotas.Target[school] is not Quotas.NoTarget and var seats ? seats : 0;

    public override bool MayClose(int school) => Market.Quotas.MayClose[school];

    public override int[] Members(int region) => Market.Quotas.Regions[region].Schools;

    public override int Quota(QuotaKind kind, int index) =>
        kind switch
        {
            QuotaKind.SchoolCapacity => Market.Quotas.Capacity[index],
            QuotaKind.SchoolMinimum => Market.Quotas.MinimumIfOpen[index],
            QuotaKind.RegionMinimum => Market.Quotas.Regions[index].Minimum,
            _ => Market.Quotas.Regions[index] is { HasCapacity: true } region
                ? region.Capacity
                : Market.StudentCount + 1,
        };

    public override int RegionLoad(Assignment matching, int region)
    {
        var quotas = Market.Quotas;
        if (!quotas.Regions[region].IsTyped)
            return base.RegionLoad(matching, region);
        var load = 0;
        for (var student = 0; student < Market.StudentCount; student++)
            load += quotas.Counts(region, student) && Members(region).Contains(matching[student]) ? 1 : 0;
        return load;
    }

    public override Assignment Outcome(Mechanism? mechanism, Report report)
    {
        var reported = (MarketReport)report;
        if (reported.KnownOutcome(mechanism) is { } known)
            return known;
        var schoolOf = mechanism is null
            ? Tested!(reported.Market)
            : mechanism.Run(reported.Market, 0, TieBreaking.AsListed, null, Cancellation).Matching.SchoolIndex;
        return reported.Remember(mechanism, new Assignment(schoolOf, Market.SchoolCount));
    }

    public override bool Same(Report first, Report second) =>
        !Misreports.Differences(MarketOf(first), MarketOf(second)).Any();

    public override IEnumerable<Report> StudentLies(Report report, int[] students) =>
        Reports(Misreports.OfStudents(MarketOf(report), students, ShortLists));

    public override IEnumerable<Report> SchoolLies(Report report, int[] schools) =>
        Reports(Misreports.OfSchools(MarketOf(report), schools, ShortLists, Ties));

    public override IEnumerable<Report> Promotions(Report report, int student) =>
        Reports(Misreports.Promotions(MarketOf(report), student));

    private static Market MarketOf(Report report) => ((MarketReport)report).Market;

    private static IEnumerable<Report> Reports(IEnumerable<Market> markets) =>
        markets.Select(market => new MarketReport(market));

    private int Preference(int student, int school) =>
        school == Matching.None ? RankOfNone : preferences.RankOf(student, school);

    private int Priority(int school, int student) =>
        student == Matching.None ? RankOfNone
        : !Market.Roster.IsEligible(student, school) ? Unlisted
        : Market.SchoolLists.UsesMaster[school] ? Market.MasterRank(student)
        : priorities.RankOf(school, student);
}
