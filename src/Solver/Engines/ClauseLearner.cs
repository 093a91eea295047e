using System.Runtime.InteropServices;
using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>
/// Conflict-driven clause learning. It does what CP-SAT's .NET interface cannot: keep what it has learnt from one
/// question to the next, and write down a proof that counts with cardinality constraints and sums directly.
/// </summary>
internal sealed class ClauseLearner
{
    // This level holds all the assumptions, or nothing.
    private const int AssumptionLevel = 1;

    // As in Glucose: restart when the glue of the recent clauses is this much above that of many.
    private const double RestartMargin = 1.1;
    private const int RecentConflicts = 32;
    private const int ManyConflicts = 8192;
    private const int ConflictsBetweenRestarts = 50;

    // Half of the learnt clauses are forgotten at a limit that then grows. Those of this glue or less always stay.
    private const int FirstLearntLimit = 4000;
    private const int LearntLimitStep = 300;
    private const int LastingGlue = 2;

    private readonly Propagator state;
    private readonly ConflictAnalysis analysis;
    private readonly VariableOrder order;
    private readonly ProofLog? proof;
    private readonly bool[] phase;
    private readonly List<(int Clause, int Glue)> learnt = [];
    private double recentGlue;
    private double averageGlue;
    private int learntLimit = FirstLearntLimit;
    private long conflicts;
    private bool refuted;

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while the formula was being copied.</exception>
    public ClauseLearner(Formula formula, ProofLog? proof = null, CancellationToken stop = default)
    {
        this.proof = proof;
        state = new Propagator(formula, stop);
        order = new VariableOrder(formula.Variables);
        phase = new bool[formula.Variables + 1];
        analysis = new ConflictAnalysis(state, order, formula.Variables, keepsHints: proof is not null);
        for (var variable = 1; variable <= formula.Variables; variable++)
            order.Insert(variable);
        if (state.Broken != None)
            Refute(state.Broken);
    }

    /// <inheritdoc cref="Propagator.Work"/>
    public long Work => state.Work;

    /// <summary>Only for searches without assumptions.</summary>
    public ISearchGuide? Guide { get; set; }

    /// <summary>Whether the literal is known to hold in every solution.</summary>
    public bool IsFact(int literal) => state.IsTrue(Encode(literal)) && state.LevelOf(Encode(literal)) == 0;

    /// <summary>Adds a literal as a fact. A proof does not cover it.</summary>
    public void Fix(int literal)
    {
        refuted |= state.IsFalse(Encode(literal));
        if (!refuted && !state.IsTrue(Encode(literal)))
            state.Assign(Encode(literal), None);
    }

    /// <summary>Adds an inequality, which a proof cites as this premise.</summary>
    public void Require(Inequality inequality, int premise)
    {
        state.AddInequality(inequality, isLasting: true);
        proof?.AddPremise(premise);
    }

    /// <summary>Makes the search decide this literal, as true, before those it has no reason to prefer.</summary>
    public void Prefer(int literal)
    {
        order.Bump(Math.Abs(literal));
        phase[Math.Abs(literal)] = literal > 0;
    }

    /// <summary>Tries each literal alone, and learns from those that fail.</summary>
    public void Probe(IEnumerable<int> literals, CancellationToken stop)
    {
        foreach (var literal in literals.Select(Encode).TakeWhile(_ => !stop.IsCancellationRequested))
        {
            while (Settle() && state.IsOpen(literal))
            {
                state.NewLevel();
                state.Assign(literal, None);
                var conflict = state.Propagate();
                if (conflict == None)
                {
                    state.Backtrack(0);
                    break;
                }
                Learn(conflict);
            }
        }
    }

    /// <summary>Searches until the answer is known, <paramref name="stop"/> fires, or <see cref="Work"/> passes the limit.</summary>
    public SatAnswer Solve(IReadOnlyList<int> assumptions, CancellationToken stop, long workLimit = long.MaxValue)
    {
        var answer = Search(assumptions, workLimit, stop);
        Backtrack(0);
        return answer;
    }

    private static SatAnswer Unsatisfiable(int[] core) => new(Satisfiability.Unsatisfiable) { Core = core };

    private SatAnswer Search(IReadOnlyList<int> assumptions, long workLimit, CancellationToken stop)
    {
        var sinceRestart = 0;
        while (true)
        {
            if (state.Level == 0 && !Settle())
                return Unsatisfiable([]);
            if (stop.IsCancellationRequested || Work > workLimit)
                return SatAnswer.Unknown;
            if (state.Level == 0 && Assume(assumptions) is { } contradicted)
                return Unsatisfiable(contradicted);
            if (state.Propagate() is not None and var conflict)
            {
                if (state.Level == AssumptionLevel)
                    return Unsatisfiable(analysis.AssumptionsBehind(conflict));
                Learn(conflict);
                sinceRestart++;
            }
            else if (sinceRestart >= ConflictsBetweenRestarts && recentGlue > RestartMargin * averageGlue)
            {
                // What a cut forces without any decision is a fact, and must be logged as one.
                Backtrack(assumptions.Count > 0 ? AssumptionLevel : 0);
                sinceRestart = 0;
            }
            else if (Guide?.Cut(state) is var (cut, step))
            {
                AddCut(cut, step);
            }
            else if (!Decide())
            {
                bool[] values = [.. phase.Select((_, variable) => variable > 0 && state.IsTrue(Encode(variable)))];
                return new(Satisfiability.Satisfiable) { Values = values };
            }
        }
    }

    // Returns the assumptions that contradict the facts or each other, if any do.
    private int[]? Assume(IReadOnlyList<int> assumptions)
    {
        state.NewLevel();
        foreach (var literal in assumptions)
        {
            if (state.IsFalse(Encode(literal)))
                return state.LevelOf(Encode(literal)) == 0 ? [literal] : [literal, -literal];
            if (!state.IsTrue(Encode(literal)))
                state.Assign(Encode(literal), None);
        }
        return null;
    }

    // Propagates the facts, and returns false if they are contradictory.
    private bool Settle()
    {
        if (!refuted && state.Propagate() is not None and var conflict)
            Refute(conflict);
        proof?.AddFacts(state);
        return !refuted;
    }

    private void Refute(int conflict)
    {
        refuted = true;
        proof?.AddFacts(state);
        proof?.AddContradiction(conflict, state);
    }

    // Analysis needs a conflict to involve the latest level, so this goes back to the first at which the cut is violated.
    private void AddCut(Inequality cut, SumStep step)
    {
        var lostAt = new long[state.Level + 1];
        foreach (var (literal, weight) in cut.Literals.Select(Encode).Zip(cut.Weights))
        {
            if (state.IsFalse(literal))
                lostAt[state.LevelOf(literal)] += weight;
        }
        var level = 0;
        var slack = cut.Slack - lostAt[0];
        while (slack >= 0 && level < state.Level)
            slack -= lostAt[++level];
        Backtrack(level > AssumptionLevel ? level : 0);
        state.AddInequality(cut, isLasting: state.Level == 0);
        proof?.AddSum(step);
    }

    // False if every variable has a value.
    private bool Decide()
    {
        if ((Guide?.Branch(state) ?? MostActive()) is not { } literal)
            return false;
        state.NewLevel();
        state.Assign(Encode(literal), None);
        return true;
    }

    private int? MostActive()
    {
        for (var variable = order.Pop(); variable != 0; variable = order.Pop())
        {
            if (state.IsOpen(Encode(variable)))
                return (Guide?.Phase(variable) ?? phase[variable]) ? variable : -variable;
        }
        return null;
    }

    private void Learn(int conflict)
    {
        var (clause, glue) = analysis.Learn(conflict);
        Backtrack(clause.Length == 1 ? 0 : state.LevelOf(clause[1]));
        var index = state.AddClause(clause);
        proof?.AddLemma(clause, analysis.Hints, analysis.FactsUsed);
        state.Assign(clause[0], index);
        order.Age();
        conflicts++;
        recentGlue += (glue - recentGlue) / Math.Min(conflicts, RecentConflicts);
        averageGlue += (glue - averageGlue) / Math.Min(conflicts, ManyConflicts);
        if (clause.Length > 2 && glue > LastingGlue)
            learnt.Add((index, glue));
        if (learnt.Count > learntLimit)
            ForgetHalf();
    }

    // The least glue stays, and of equal glue the newest.
    private void ForgetHalf()
    {
        CollectionsMarshal.AsSpan(learnt).Sort((a, b) => a.Glue != b.Glue ? a.Glue - b.Glue : b.Clause - a.Clause);
        var kept = learnt.Count / 2;
        for (var index = kept; index < learnt.Count; index++)
        {
            if (!state.Forget(learnt[index].Clause))
                learnt[kept++] = learnt[index];
        }
        learnt.RemoveRange(kept, learnt.Count - kept);
        learntLimit = Math.Max(learntLimit + LearntLimitStep, kept * 3 / 2);
    }

    private void Backtrack(int level)
    {
        foreach (var literal in state.Above(level))
        {
            phase[literal >> 1] = Decode(literal) > 0;
            order.Insert(literal >> 1);
        }
        state.Backtrack(level);
    }
}
