using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Deferred acceptance as facts about every fair matching. If a school is the one best hope of as many students as it
/// has seats, it admits nobody below them: they would all have to be there too. Propagation confirms that, but never tries it.
/// </summary>
internal sealed class Rejections(Market market, Premises premises, ClauseLearner learner)
{
    // For each student, her first pair that is not refuted.
    private readonly int[] next = market.Preferences.Start[..^1];
    private readonly bool[] isBestHope = new bool[market.PairPriority.Length];
    private readonly int[] fixedLoads = market.Roster.FixedLoads(market.SchoolCount);

    /// <summary>Teaches the learner each such cutoff, until there are no more.</summary>
    public void Learn(CancellationToken stop)
    {
        while (premises.Cutoffs.Count > 0 && !stop.IsCancellationRequested && Apply() is { Count: > 0 } schools)
            learner.Probe(schools.Select(Cutoff), stop);
    }

    // The schools that have become someone's one best hope.
    private SortedSet<int> Apply()
    {
        var lists = market.Preferences;
        var schools = new SortedSet<int>();
        for (var student = 0; student < next.Length; student++)
        {
            var end = lists.Start[student + 1];
            while (next[student] < end && !IsPossible(next[student]))
                next[student]++;
            var pair = next[student];
            if (pair == end || isBestHope[pair] || HasPossibleTie(student, pair))
                continue;
            isBestHope[pair] = true;
            schools.Add(lists.Items[pair]);
        }
        return schools;
    }

    private bool IsPossible(int pair) => !learner.IsFact(-premises.At[pair]);

    private bool HasPossibleTie(int student, int pair)
    {
        var lists = market.Preferences;
        for (var other = pair + 1; other < lists.Start[student + 1] && lists.IsTied(student, other); other++)
        {
            if (IsPossible(other))
                return true;
        }
        return false;
    }

    // The literal "someone is admitted below those who fill the school", or False if they do not fill it.
    private int Cutoff(int school)
    {
        var seats = market.Quotas.Capacity[school] - fixedLoads[school];
        var lowestFirst = premises.Cutoffs[school];
        for (var level = lowestFirst.Count - 1; level >= 0; level--)
        {
            seats -= lowestFirst[level].Pairs.Count(pair => isBestHope[pair] && IsPossible(pair));
            if (seats <= 0)
                return lowestFirst[level].LowerAdmitted;
        }
        return Formula.False;
    }
}
