using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Gives reasons from the matching alone. It finds a complaint exactly where the checkers do.</summary>
internal static class Explainer
{
    // Explaining every student would otherwise pass over the market once for each of them.
    private static readonly ConditionalWeakTable<Placement, Census> Censuses = [];

    /// <summary>One explanation for each school that she strictly prefers to her own, best first. A fixed student gets none.</summary>
    public static List<Explanation> Explain(Placement placement, int student)
    {
        var (first, end) = placement.Preferred(student);
        return [.. Enumerable.Range(first, end - first).Select(pair => Explain(placement, student, pair))];
    }

    private static Explanation Explain(Placement placement, int student, int pair)
    {
        var market = placement.Market;
        var school = market.Preferences.Items[pair];
        var own = placement.SchoolOf[student];
        var facts = new Explanation(
            new School(market, school),
            market.Preferences.Rank(student, pair) + 1,
            own == Matching.None ? null : new School(market, own)
        );
        if (!market.Roster.IsEligible(student, school))
            return facts with { Reason = Reason.NotEligible };
        if (!market.IsAcceptable(pair))
            return facts with { Reason = Reason.NotAcceptable };
        facts = WithCutoff(facts, placement) with { Priority = market.PairPriority[pair] + 1 };
        if (Fairness.HoldsLower(placement, pair))
            return WithEnvy(facts, placement, student, pair);
        if (Waste.ClaimKind(placement, student, school) is { } claim)
        {
            return facts with
            {
                Reason = Reason.Complaint,
                Complaint = claim,
                Region = FullRegion(placement, student, school),
            };
        }

        return WithObstacle(facts, placement, Obstacle.To(placement, student, school));
    }

    private static Explanation WithCutoff(Explanation facts, Placement placement)
    {
        var lowest = placement.LowestAt[facts.School.Index];
        if (lowest == Matching.None)
            return facts;
        var priority = placement.Priority(lowest);
        return facts with
        {
            Lowest = new Student(placement.Market, lowest),
            Cutoff = priority == Market.NotListed ? null : priority + 1,
        };
    }

    // Fairness ignores types, so envy toward other types only may still have a quota or a reserve as its cause.
    private static Explanation WithEnvy(Explanation facts, Placement placement, int student, int pair)
    {
        var market = placement.Market;
        var school = facts.School.Index;
        facts = facts with { Reason = Reason.Complaint, Complaint = ViolationKind.Envy };
        if (!market.Roster.HasTypes)
            return facts;
        var held = CensusOf(placement).At[school];
        var enviedTypes = held.Where(rival =>
                !placement.IsFixed(rival) && placement.Priority(rival) > market.PairPriority[pair]
            )
            .Select(market.Roster.TypeOf)
            .ToHashSet();
        if (enviedTypes.Contains(market.Roster.TypeOf(student)))
            return facts;

        bool IsWithinReserve(int type) =>
            market
                .Quotas.Reserves[school]
                .Any(reserve =>
                    reserve.Type == type && held.Count(rival => market.Roster.TypeOf(rival) == type) <= reserve.Seats
                );
        return facts with
        {
            Region = FullTypeQuota(placement, student, school),
            LostToReserves = enviedTypes.All(IsWithinReserve),
        };
    }

    private static Explanation WithObstacle(Explanation facts, Placement placement, Obstacle obstacle)
    {
        if (obstacle.Region != Obstacle.NoRegion)
            facts = facts with { Region = new Region(placement.Market, obstacle.Region) };
        if (obstacle.Kind == ObstacleKind.Closed)
            facts = facts with { Wanting = CensusOf(placement).Wanting[facts.School.Index] };
        var reason = obstacle.Kind switch
        {
            ObstacleKind.SchoolFull => facts.Cutoff == facts.Priority ? Reason.Lottery : Reason.Full,
            ObstacleKind.Closed => Reason.Closed,
            ObstacleKind.RegionFull => facts.Region?.Type is null ? Reason.RegionFull : Reason.TypeFull,
            ObstacleKind.Minimum => Reason.Minimum,
            ObstacleKind.Ceilings => Reason.Ceilings,
            ObstacleKind.Ratio => Reason.Ratio,
            _ => throw new InconsistencyException("a move that nothing forbids is not a claim."),
        };
        return facts with { Reason = reason };
    }

    private static Region? FullRegion(Placement placement, int student, int school) =>
        FullRegions(placement, student, school).Cast<Region?>().FirstOrDefault();

    // A full quota of her type that she is not already under.
    private static Region? FullTypeQuota(Placement placement, int student, int school)
    {
        var own = placement.SchoolOf[student];
        return FullRegions(placement, student, school)
            .Where(region => region.Type is not null)
            .Where(region => own == Matching.None || !placement.Market.Quotas.IsIn(own, region.Index))
            .Cast<Region?>()
            .FirstOrDefault();
    }

    private static IEnumerable<Region> FullRegions(Placement placement, int student, int school)
    {
        var quotas = placement.Market.Quotas;
        return quotas
            .RegionsOf[school]
            .Where(region =>
                quotas.Counts(region, student) && placement.InRegion[region] >= quotas.Regions[region].Capacity
            )
            .Select(region => new Region(placement.Market, region));
    }

    private static Census CensusOf(Placement placement) => Censuses.GetValue(placement, key => new Census(key));

    /// <summary>For each school, who is there and how many acceptable students prefer it to what they have.</summary>
    private sealed class Census
    {
        public Census(Placement placement)
        {
            var market = placement.Market;
            At = Enumerable.Range(0, market.StudentCount).ToLookup(student => placement.SchoolOf[student]);
            Wanting = new int[market.SchoolCount];
            for (var student = 0; student < market.StudentCount; student++)
            {
                for (var (pair, end) = placement.Preferred(student); pair < end; pair++)
                {
                    if (market.IsAcceptable(pair))
                        Wanting[market.Preferences.Items[pair]]++;
                }
            }
        }

        public ILookup<int, int> At { get; }

        public int[] Wanting { get; }
    }
}
