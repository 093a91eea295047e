using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>
/// Divides a market where nothing ties it together. Envy and claims need an acceptable school with a seat, and quotas
/// reach no further than their region, so a matching has a property exactly when each of its parts has.
/// </summary>
internal sealed class Partition
{
    // A part may carry an empty copy of every school, so in a very large market several share one.
    private const int MostSchoolCopies = 1 << 21;

    private readonly Market market;

    // Union-find over the schools.
    private readonly int[] parent;

    private Partition(Market market)
    {
        this.market = market;
        parent = [.. Enumerable.Range(0, market.SchoolCount)];
    }

    /// <summary>The independent parts, or none unless the goal's properties hold part by part and its measures add up.</summary>
    public static List<MarketPart> Of(Goal goal) =>
        Scope.AnyRegions.Covers(goal) ? Of(goal.Market, goal.ReadsRanks) : [];

    /// <summary>The independent parts, or none if the market is all of a piece.</summary>
    /// <param name="market">The whole.</param>
    /// <param name="keepRanks">Whether ranks must be the same in a part as in the whole.</param>
    public static List<MarketPart> Of(Market market, bool keepRanks) => new Partition(market).Divide(keepRanks);

    private List<MarketPart> Divide(bool keepRanks)
    {
        var regions = market.Quotas.Regions.Where(CanBind).ToList();
        var ofStudent = Enumerable.Range(0, market.StudentCount).Select(JoinSchoolsOf).ToArray();
        var ofRegion = regions.ConvertAll(region => region.Schools.Aggregate(Matching.None, Join));
        var roots = ofStudent
            .Where(school => school != Matching.None)
            .Select(Find)
            .Distinct()
            .Index()
            .ToDictionary(root => root.Item, root => root.Index);
        var count = Math.Min(roots.Count, MostSchoolCopies / Math.Max(market.SchoolCount, 1));
        if (count < 2)
            return [];

        // Students who can go nowhere, and schools and regions that nobody can go to, join the first part.
        int PartOf(int school) => school == Matching.None ? 0 : roots.GetValueOrDefault(Find(school)) % count;
        var students = Enumerable.Range(0, market.StudentCount).ToLookup(student => PartOf(ofStudent[student]));
        var schools = Enumerable.Range(0, market.SchoolCount).ToLookup(PartOf);
        var quotas = regions.Index().ToLookup(region => PartOf(ofRegion[region.Index]), region => region.Item);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(part => new MarketPart(
                    market,
                    [.. students[part]],
                    [.. schools[part]],
                    quotas[part],
                    keepRanks
                )),
        ];
    }

    // A cap of at least its schools' seats leaves the region a free seat whenever one of them has one.
    private bool CanBind(RegionQuota region) =>
        region.Minimum > 0
        || (region.HasCapacity && region.Capacity < region.Schools.Sum(school => (long)market.Quotas.Capacity[school]));

    private int JoinSchoolsOf(int student)
    {
        var lists = market.Preferences;
        var joined = Matching.None;
        for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
        {
            if (market.IsAcceptable(pair) && market.Quotas.Capacity[lists.Items[pair]] > 0)
                joined = Join(joined, lists.Items[pair]);
        }
        return joined;
    }

    // Returns a school of the joined set.
    private int Join(int joined, int school)
    {
        if (joined == Matching.None)
            return school;
        var root = Find(joined);
        parent[Find(school)] = root;
        return root;
    }

    private int Find(int school)
    {
        while (parent[school] != school)
        {
            parent[school] = parent[parent[school]];
            school = parent[school];
        }
        return school;
    }
}
