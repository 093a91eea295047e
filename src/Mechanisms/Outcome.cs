using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>What one run of a mechanism gave.</summary>
public sealed class Outcome
{
    internal Outcome(Matching matching, bool lotteryUsed) => (Matching, LotteryUsed) = (matching, lotteryUsed);

    /// <summary>A feasible matching of the market as given, with its ties.</summary>
    public Matching Matching { get; }

    /// <summary>Whether a lottery ordered a tie in a list that the mechanism reads. If not, the seed had no effect.</summary>
    public bool LotteryUsed { get; }
}
