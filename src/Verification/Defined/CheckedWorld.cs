using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A known market as a definition reads it, with the checkers behind the built-in properties and measures.</summary>
internal sealed class CheckedWorld(Market market) : MarketWorld(market)
{
    /// <summary>More feasible matchings than this are listed afresh each time, so that memory stays bounded.</summary>
    private const int MostRemembered = 20_000;

    private readonly List<Violation> scratch = [];
    private (Market Market, List<Assignment> All)? remembered;

    public Assignment AssignmentOf(Placement placement) =>
        new(placement.SchoolOf, Market.SchoolCount) { Note = new Facts(placement) };

    public override bool Has(Properties one, Assignment matching)
    {
        if (one == Properties.Feasible)
            return IsFeasible(matching);
        var property = (MatchingProperty)one.Criterion();
        if (property.NeedsFeasible && !IsFeasible(matching))
            return false;
        return property.Holds(FactsOf(matching).Placement, scratch, Cancellation);
    }

    public override long ValueOf(Measure measure, Assignment matching)
    {
        var facts = FactsOf(matching);
        facts.Audit ??= Audit.Of(new Matching(Market, matching.SchoolOf));
        return facts.Audit.ValueOf(measure);
    }

    public override int RegionLoad(Assignment matching, int region) =>
        Market.Quotas.Regions[region].IsTyped && matching.Origin is null
            ? FactsOf(matching).Placement.InRegion[region]
            : base.RegionLoad(matching, region);

    public override IEnumerable<Assignment> Matchings() =>
        remembered?.Market == Market ? remembered.Value.All : ListMatchings();

    private IEnumerable<Assignment> ListMatchings()
    {
        List<Assignment>? all = [];
        foreach (var matching in BruteForce.Matchings(Market, Properties.Feasible, Cancellation))
        {
            var assignment = new Assignment(matching.SchoolIndex, Market.SchoolCount);
            all = all?.Count < MostRemembered ? all : null;
            all?.Add(assignment);
            yield return assignment;
        }
        if (all is not null)
            remembered = (Market, all);
    }

    // One move from a feasible matching is tested against the quotas that it touches, not by a pass over the market.
    private bool IsFeasible(Assignment matching)
    {
        if (matching.Origin is { } origin && matching[matching.Moved] != Matching.None && IsFeasible(origin))
        {
            var student = matching.Moved;
            var school = matching[student];
            return school == origin[student]
                || (
                    Acceptable(student, school)
                    && Obstacle.To(FactsOf(origin).Placement, student, school).Kind == ObstacleKind.None
                );
        }
        var facts = FactsOf(matching);
        return facts.Feasible ??= BuiltIns.Feasible.Holds(facts.Placement, scratch, Cancellation);
    }

    private Facts FactsOf(Assignment matching)
    {
        if (matching.Note is Facts known && known.Placement.Market == Market)
            return known;
        var facts = new Facts(new Placement(Market, matching.SchoolOf));
        matching.Note = facts;
        return facts;
    }

    /// <summary>What has been worked out about one matching.</summary>
    private sealed class Facts(Placement placement)
    {
        public Placement Placement => placement;

        public bool? Feasible { get; set; }

        public Audit? Audit { get; set; }
    }
}
