using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Gives reasons from the matching alone. It finds a complaint exactly where the checkers do.</summary>
internal static class Explainer
{
    /// <summary>One explanation for each school that she strictly prefers to her own, best first.</summary>
    public static List<Explanation> Explain(Placement placement, int student)
    {
        var (first, end) = placement.Preferred(student);
        return [.. Enumerable.Range(first, end - first).Select(pair => Explain(placement, student, pair))];
    }

    private static Explanation Explain(Placement placement, int student, int pair)
    {
        var (market, quotas) = (placement.Market, placement.Market.Quotas);
        var (school, own) = (market.Preferences.Items[pair], placement.SchoolOf[student]);
        var facts = new Explanation(
            new School(market, school),
            market.Preferences.Rank(student, pair) + 1,
            own == Matching.None ? null : new School(market, own)
        );
        if (!market.IsAcceptable(pair))
            return facts with { Reason = Reason.NotAcceptable };
        facts = facts with { Priority = market.PairPriority[pair] + 1 };
        if (placement.InSchool[school] > 0 && placement.LowestAt[school] is var lowest)
        {
            facts = facts with
            {
                Lowest = new Student(market, lowest),
                Cutoff = placement.Priority(lowest) is not Market.NotListed and var priority ? priority + 1 : null,
            };
        }

        Region? First(IEnumerable<int> regions) =>
            regions.Select(region => (Region?)new Region(market, region)).FirstOrDefault();
        var full = quotas
            .RegionsOf[school]
            .Where(region => placement.InRegion[region] >= quotas.Regions[region].Capacity);
        if (Fairness.HoldsLower(placement, pair))
            return facts with { Reason = Reason.Complaint, Complaint = ViolationKind.Envy };
        if (Waste.ClaimKind(placement, student, school) is { } claim)
            return facts with { Reason = Reason.Complaint, Complaint = claim, Region = First(full) };
        if (placement.InSchool[school] >= quotas.Capacity[school])
            return facts with { Reason = facts.Cutoff == facts.Priority ? Reason.Lottery : Reason.Full };
        if (First(full.Where(region => own == Matching.None || !quotas.IsIn(own, region))) is { } closed)
            return facts with { Reason = Reason.RegionFull, Region = closed };

        // Nothing else keeps her from a free seat.
        var holding = quotas
            .RegionsOf[own]
            .Where(region =>
                placement.InRegion[region] <= quotas.Regions[region].Minimum && !quotas.IsIn(school, region)
            );
        return facts with
        {
            Reason = Reason.Minimum,
            Region = placement.InSchool[own] <= quotas.Minimum[own] ? null : First(holding),
        };
    }
}
