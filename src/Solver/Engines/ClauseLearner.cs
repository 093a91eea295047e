using System.Runtime.InteropServices;
using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>
/// Conflict-driven clause learning. It does what CP-SAT's .NET interface cannot: keep what it has learnt from one
/// question to the next, and write down a proof that counts with cardinality constraints directly.
/// </summary>
internal sealed class ClauseLearner
{
    private readonly Propagator state;
    private readonly ConflictAnalysis analysis;
    private readonly VariableOrder order;
    private readonly ProofLog? proof;
    private readonly bool[] phase;
    private readonly List<(int Clause, int Glue)> learnt = [];
    private double recentGlue,
        averageGlue;
    private int learntLimit = 4000;
    private long conflicts;
    private bool refuted;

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

    /// <summary>Adds a literal as a fact. A proof does not cover it.</summary>
    public void Fix(int literal)
    {
        refuted |= state.IsFalse(Encode(literal));
        if (!refuted && !state.IsTrue(Encode(literal)))
            state.Assign(Encode(literal), None);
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
            while (Settle() && !state.IsTrue(literal) && !state.IsFalse(literal))
            {
                state.NewLevel();
                state.Assign(literal, None);
                if (state.Propagate() is not None and var conflict)
                {
                    Learn(conflict);
                    continue;
                }
                state.Backtrack(0);
                break;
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

    // Level 1 holds all the assumptions.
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
                if (state.Level == 1)
                    return Unsatisfiable(analysis.AssumptionsBehind(conflict));
                Learn(conflict);
                sinceRestart++;
            }
            else if (sinceRestart >= 50 && recentGlue > 1.1 * averageGlue)
            {
                Backtrack(1);
                sinceRestart = 0;
            }
            else if (!Decide())
            {
                bool[] values = [.. phase.Select((_, variable) => state.IsTrue(2 * variable))];
                return new(Satisfiability.Satisfiable) { Values = values };
            }
        }

        static SatAnswer Unsatisfiable(int[] core) => new(Satisfiability.Unsatisfiable) { Core = core };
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

    private bool Decide()
    {
        for (var variable = order.Pop(); variable != 0; variable = order.Pop())
        {
            if (state.IsTrue(2 * variable) || state.IsFalse(2 * variable))
                continue;
            state.NewLevel();
            state.Assign((2 * variable) + (phase[variable] ? 0 : 1), None);
            return true;
        }
        return false;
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
        recentGlue += (glue - recentGlue) / Math.Min(conflicts, 32);
        averageGlue += (glue - averageGlue) / Math.Min(conflicts, 8192);
        if (clause.Length > 2 && glue > 2)
            learnt.Add((index, glue));
        if (learnt.Count > learntLimit)
            ForgetHalf();
    }

    private void ForgetHalf()
    {
        CollectionsMarshal.AsSpan(learnt).Sort((a, b) => a.Glue != b.Glue ? a.Glue - b.Glue : b.Clause - a.Clause);
        var (kept, half) = (learnt.Count / 2, learnt.Count / 2);
        for (var index = half; index < learnt.Count; index++)
        {
            if (!state.Forget(learnt[index].Clause))
                learnt[kept++] = learnt[index];
        }
        learnt.RemoveRange(kept, learnt.Count - kept);
        learntLimit = Math.Max(learntLimit + 300, kept * 3 / 2);
    }

    private void Backtrack(int level)
    {
        foreach (var literal in state.Above(level))
        {
            phase[literal >> 1] = (literal & 1) == 0;
            order.Insert(literal >> 1);
        }
        state.Backtrack(level);
    }
}
