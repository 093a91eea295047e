using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Lists the matchings that meet a goal.</summary>
internal static class Enumeration
{
    private static readonly Comparer<Matching> ByPlaces = Comparer<Matching>.Create(
        (a, b) => a.SchoolIndex.AsSpan().SequenceCompareTo(b.SchoolIndex)
    );

    /// <summary>The list always holds the matching of <paramref name="result"/>, which meets the goal.</summary>
    public static MatchingList List(Goal goal, SolveResult result, int limit, Methods methods, CancellationToken stop)
    {
        var matchings = new SortedSet<Matching>(ByPlaces) { result.Matching! };
        var (listed, limitReached, complete) = (0, false, false);
        try
        {
            complete = new ModelSearch(new Incumbent(goal), Portfolio.RuledOut(goal, methods, stop), stop).Enumerate(
                audit =>
                {
                    limitReached = matchings.Count == limit && !matchings.Contains(audit.Matching);
                    if (!limitReached)
                        matchings.Add(audit.Matching);
                    listed++;
                    return !limitReached;
                }
            );
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // The model was cut short while being built, which leaves the one matching known.
        }
        if (complete && listed != matchings.Count)
        {
            throw new InconsistencyException(
                $"CP-SAT listed {Words.Count(listed, "matching")} as all there are, but {Words.Number(matchings.Count)} different ones are known."
            );
        }

        return new MatchingList(result, [.. matchings], complete, limitReached);
    }
}
