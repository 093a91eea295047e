using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Definitions;

/// <summary>A fully known market as a value, with the outcomes that were asked of it.</summary>
internal sealed class MarketReport(Market market) : Report
{
    private readonly List<(Mechanism? Mechanism, Assignment Outcome)> outcomes = [];

    public Market Market { get; } = market;

    /// <summary>A null mechanism is the one under test.</summary>
    public Assignment? KnownOutcome(Mechanism? mechanism)
    {
        foreach (var known in outcomes)
        {
            if (known.Mechanism == mechanism)
                return known.Outcome;
        }
        return null;
    }

    public Assignment Remember(Mechanism? mechanism, Assignment outcome)
    {
        outcomes.Add((mechanism, outcome));
        return outcome;
    }
}
