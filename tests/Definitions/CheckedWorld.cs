using Constrained.Definitions;

namespace Constrained.Tests;

/// <summary>A market whose built-in properties and measures come from the public <see cref="Audit"/>.</summary>
internal sealed class CheckedWorld(Market market) : MarketWorld(market)
{
    public Assignment Of(Matching matching) => new(matching.SchoolIndex, Market.SchoolCount);

    public override bool Has(Properties property, Assignment matching)
    {
        var audit = Audit.Of(new Matching(Market, matching.SchoolOf), property);
        return property == Properties.Fair ? audit.Fair : audit.Satisfies(property);
    }

    public override long ValueOf(Measure measure, Assignment matching) =>
        Audit.Of(new Matching(Market, matching.SchoolOf)).ValueOf(measure);

    public override IEnumerable<Assignment> Matchings() => BruteForce.Matchings(Market).Select(Of);
}
