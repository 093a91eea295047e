using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>A rule that matches markets. Implement it to verify claims about a mechanism of your own.</summary>
public interface IMechanism
{
    /// <summary>A matching of <paramref name="market"/>. It must depend on the market alone, and may be called from several threads at once.</summary>
    Matching Match(Market market);
}
