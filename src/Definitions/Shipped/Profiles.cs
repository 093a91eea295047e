using Constrained.Markets;

namespace Constrained.Definitions;

/// <summary>The greedy and generous profiles, each of which stands for a list of measures to minimise in order.</summary>
internal static class Profiles
{
    /// <summary>As many first choices as possible, then as many second choices, and so on.</summary>
    public const string Greedy = "greedy";

    /// <summary>As few unplaced as possible, then as few at the last rank, and so on.</summary>
    public const string Generous = "generous";

    /// <summary>The measures' names, or the name itself if it is not a profile's.</summary>
    public static IEnumerable<string> Expand(string spelt, Market market)
    {
        if (spelt.Trim() is not (Greedy or Generous))
            return [spelt];
        var lists = market.Preferences;
        var lastRank = Enumerable
            .Range(0, lists.Count)
            .Where(student => lists.Length(student) > 0)
            .Select(student => lists.Rank(student, lists.Start[student + 1] - 1) + 1)
            .DefaultIfEmpty(1)
            .Max();
        var measures = Enumerable.Range(2, lastRank).Select(rank => $"rank-or-worse:{rank}");
        return spelt.Trim() == Greedy ? measures : measures.Reverse();
    }
}
