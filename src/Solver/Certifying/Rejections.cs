using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Deferred acceptance as facts about every fair matching. If a school is the one best hope of as many students as it
/// has seats, it admits nobody below them: they would all have to be there too. Propagation confirms that, but never tries it.
/// </summary>
internal static class Rejections
{
    private const int NoPair = -1;

    /// <summary>Teaches the learner each such cutoff, until there are no more.</summary>
    public static void Learn(Market market, Premises premises, ClauseLearner learner, CancellationToken stop)
    {
        var tried = new HashSet<int>();
        var before = -1;
        while (tried.Count > before && !stop.IsCancellationRequested)
        {
            before = tried.Count;
            var applications = Enumerable
                .Range(0, market.StudentCount)
                .Select(student => BestHope(market, student, pair => !learner.IsFact(-premises.At[pair])))
                .ToHashSet();
            var fixedLoads = market.Roster.FixedLoads(market.SchoolCount);
            foreach (var (school, levels) in premises.Cutoffs.Index())
            {
                var seats = market.Quotas.Capacity[school] - fixedLoads[school];
                if (Cutoff(levels, seats, applications) is { } lowerAdmitted && tried.Add(lowerAdmitted))
                    learner.Probe([lowerAdmitted], stop);
            }
        }
    }

    // Her best pair that is still possible, unless another is tied with it.
    private static int BestHope(Market market, int student, Func<int, bool> isPossible)
    {
        foreach (var tie in market.Preferences.Groups(student))
        {
            if (Enumerable.Range(tie.Offset, tie.Count).Where(isPossible).ToList() is [var pair, .. var others])
                return others.Count == 0 ? pair : NoPair;
        }
        return NoPair;
    }

    private static int? Cutoff(List<(int[] Pairs, int LowerAdmitted)> lowestFirst, int seats, HashSet<int> applications)
    {
        for (var level = lowestFirst.Count - 1; level >= 0; level--)
        {
            seats -= lowestFirst[level].Pairs.Count(applications.Contains);
            if (seats <= 0)
                return lowestFirst[level].LowerAdmitted;
        }
        return null;
    }
}
