using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>
/// Makes the search for a proof a branch and bound. At each node the <see cref="Relaxation"/> gives a sum, which ends
/// the node or rules out dear pairs, and the next split is one that its solution cannot survive on either side.
/// </summary>
/// <param name="market">The market.</param>
/// <param name="premises">Its premises.</param>
/// <param name="objective">The premise that bounds a measure of places, if one does. Without it, sums only show that counts cannot add up.</param>
/// <param name="isFact">Whether a literal is known to hold in every solution.</param>
/// <param name="stop">Ends the solves.</param>
internal sealed class PriceGuide(
    Market market,
    Premises premises,
    int? objective,
    Predicate<int> isFact,
    CancellationToken stop
) : ISearchGuide, IDisposable
{
    // Without an objective most solves are in vain, so they are paid from a credit: one for the start, one for so
    // much of the learner's work for each variable of the program, and some for each node that a solve ends.
    private const int WorkPerVariable = 10_000;
    private const int SolvesPerSuccess = 10;

    // In constraints. Past this, one solve of the whole takes many seconds.
    private const int LargestWhole = 60_000;

    private Relaxation relaxation = new(premises, premises.Counting, objective, isFact, stop);
    private long solves;
    private long successes;
    private bool isCurrent;

    /// <summary>With all the premises as rows the program needs far fewer nodes, each a hundred times slower. So that comes second.</summary>
    public int SolvesBeforeWhole { get; init; } = 500;

    public (Inequality Cut, SumStep Step)? Cut(Propagator state)
    {
        isCurrent = isCurrent && relaxation.IsCurrent(state);
        if (isCurrent || (objective is null && solves > Credit(state)))
            return null;
        solves++;
        if (solves == SolvesBeforeWhole && IsWorthWhole)
        {
            relaxation.Dispose();
            relaxation = new Relaxation(premises, Enumerable.Range(0, premises.Formula.Count), objective, isFact, stop);
        }
        if (!relaxation.Solve(state, stop))
            return null;
        isCurrent = objective is not null || relaxation.IsRefuting;
        successes += relaxation.IsRefuting ? 1 : 0;
        return isCurrent ? relaxation.Sum() : null;
    }

    public int? Branch(Propagator state) => isCurrent ? BestCutoff(state) ?? MostFractional(state) : null;

    public bool? Phase(int variable) => isCurrent && relaxation.ValueOf(variable) is { } value ? value > 0.5 : null;

    public void Dispose() => relaxation.Dispose();

    private bool IsWorthWhole =>
        objective is not null && premises.Cutoffs.Count > 0 && premises.Formula.Count <= LargestWhole;

    private long Credit(Propagator state) =>
        (state.Work / WorkPerVariable / (relaxation.Variables + 1)) + (SolvesPerSuccess * successes);

    // Either nobody below a cutoff is admitted, or everyone above it is content. The best one moves many students both ways.
    private int? BestCutoff(Propagator state)
    {
        var discontent = Discontent();
        int? best = null;
        var bestScore = Relaxation.Tolerance;
        foreach (var levels in premises.Cutoffs)
        {
            var admittedBelow = 0.0;
            var discontentAbove = levels.Sum(level => level.Pairs.Sum(pair => discontent[pair]));
            foreach (var (pairs, lowerAdmitted) in levels)
            {
                var score = admittedBelow * discontentAbove;
                if (score > bestScore && state.IsOpen(Encode(lowerAdmitted)))
                {
                    best = lowerAdmitted;
                    bestScore = score;
                }
                foreach (var pair in pairs)
                {
                    admittedBelow += Share(pair);
                    discontentAbove -= discontent[pair];
                }
            }
        }
        return best;
    }

    // For each pair, how much of her is at no school that she likes as much.
    private double[] Discontent()
    {
        var discontent = new double[premises.At.Count];
        for (var student = 0; student < market.StudentCount; student++)
        {
            var left = 1.0;
            foreach (var tie in market.Preferences.Groups(student))
            {
                for (var pair = tie.Offset; pair < tie.Offset + tie.Count; pair++)
                    left -= Share(pair);
                discontent.AsSpan(tie.Offset, tie.Count).Fill(left);
            }
        }
        return discontent;
    }

    private double Share(int pair) => relaxation.ValueOf(premises.At[pair]) ?? 0;

    private int? MostFractional(Propagator state)
    {
        int? best = null;
        var bestDistance = Relaxation.Tolerance;
        foreach (var literal in premises.Binding.Where(literal => state.IsOpen(Encode(literal))))
        {
            var value = relaxation.ValueOf(literal) ?? 0;
            if (Math.Min(value, 1 - value) > bestDistance)
            {
                best = value > 0.5 ? literal : -literal;
                bestDistance = Math.Min(value, 1 - value);
            }
        }
        return best;
    }
}
