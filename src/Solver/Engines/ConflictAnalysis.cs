using System.Runtime.InteropServices;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>Derives a clause from a conflict: the first unique implication point, less the literals that the others imply.</summary>
internal sealed class ConflictAnalysis(Propagator state, VariableOrder order, int variables, bool keepsHints)
{
    private const int DeepestImplication = 200;

    // A variable's mark: its literal is in the clause or follows from those that are; or it is known not to follow.
    private const byte Seen = 1;
    private const byte Needed = 2;

    private readonly byte[] mark = new byte[variables + 1];
    private readonly long[] levelStamp = new long[variables + 2];
    private readonly List<int> marked = [];
    private readonly List<int> clause = [];
    private long stamp;

    /// <summary>For the last clause, the constraints that refute its negation by propagation, in an order that works.</summary>
    public List<int> Hints { get; } = [];

    /// <summary>The variables fixed at level 0 that those constraints rely on.</summary>
    public List<int> FactsUsed { get; } = [];

    /// <summary>The clause has its asserting literal first and the deepest other one second. Its glue counts its levels.</summary>
    public (int[] Clause, int Glue) Learn(int conflict)
    {
        Reset();
        var trail = state.Trail;
        var index = trail.Length;
        var implied = None;

        // Literals of the latest level that are seen and not yet resolved.
        var open = 0;
        for (var constraint = conflict; ; constraint = state.ReasonOf(implied))
        {
            foreach (var literal in state.Explain(constraint, implied))
            {
                if (!Visit(literal))
                    continue;
                order.Bump(literal >> 1);
                if (state.LevelOf(literal) == state.Level)
                    open++;
                else
                    clause.Add(literal);
            }
            index--;
            while (mark[trail[index] >> 1] == 0)
                index--;
            implied = trail[index];
            open--;
            if (open == 0)
                break;
        }
        int[] kept = [implied ^ 1, .. WithoutImplied()];
        if (keepsHints)
            CollectHints(kept, conflict);
        for (var position = 2; position < kept.Length; position++)
        {
            if (state.LevelOf(kept[position]) > state.LevelOf(kept[1]))
                (kept[1], kept[position]) = (kept[position], kept[1]);
        }
        return (kept, StampLevels(kept));
    }

    /// <summary>The assumptions that lead to a conflict at the level that holds them.</summary>
    public int[] AssumptionsBehind(int conflict)
    {
        Reset();
        foreach (var literal in state.Explain(conflict, None))
            Visit(literal);
        var trail = state.Above(0);
        for (var index = trail.Length - 1; index >= 0; index--)
        {
            if (mark[trail[index] >> 1] == 0)
                continue;
            var reason = state.ReasonOf(trail[index]);
            if (reason == None)
            {
                clause.Add(Decode(trail[index]));
                continue;
            }
            foreach (var literal in state.Explain(reason, trail[index]))
                Visit(literal);
        }
        return [.. clause];
    }

    private void Reset()
    {
        foreach (var variable in marked)
            mark[variable] = 0;
        marked.Clear();
        clause.Clear();
    }

    // True the first time, unless the literal is a fact.
    private bool Visit(int literal)
    {
        if (mark[literal >> 1] != 0)
            return false;
        Mark(literal, Seen);
        return state.LevelOf(literal) > 0;
    }

    private void Mark(int literal, byte how)
    {
        mark[literal >> 1] = how;
        marked.Add(literal >> 1);
    }

    private int StampLevels(ReadOnlySpan<int> literals)
    {
        var levels = 0;
        stamp++;
        foreach (var literal in literals)
        {
            levels += levelStamp[state.LevelOf(literal)] == stamp ? 0 : 1;
            levelStamp[state.LevelOf(literal)] = stamp;
        }
        return levels;
    }

    private List<int> WithoutImplied()
    {
        StampLevels(CollectionsMarshal.AsSpan(clause));
        clause.RemoveAll(literal => FollowsFromSeen(literal, 0));
        return clause;
    }

    // Whether the false literal is forced by the literals seen. The depth is capped, so the recursion is bounded.
    private bool FollowsFromSeen(int literal, int depth)
    {
        if (
            state.ReasonOf(literal) == None
            || levelStamp[state.LevelOf(literal)] != stamp
            || depth > DeepestImplication
        )
        {
            return false;
        }

        foreach (var cause in state.Explain(state.ReasonOf(literal), literal ^ 1))
        {
            if (cause == (literal ^ 1))
                continue;
            if (mark[cause >> 1] == 0)
                Mark(cause, state.LevelOf(cause) == 0 || FollowsFromSeen(cause, depth + 1) ? Seen : Needed);
            if (mark[cause >> 1] == Needed)
                return false;
        }
        return true;
    }

    // Every literal seen and not kept is implied by those kept, so their reasons in trail order rebuild the conflict.
    private void CollectHints(int[] kept, int conflict)
    {
        Hints.Clear();
        FactsUsed.Clear();
        foreach (var literal in kept)
            mark[literal >> 1] = Needed;
        FactsUsed.AddRange(marked.Where(variable => state.LevelOf(2 * variable) == 0));
        foreach (var literal in state.Above(0))
        {
            if (mark[literal >> 1] == Seen && (Hints.Count == 0 || Hints[^1] != state.ReasonOf(literal)))
                Hints.Add(state.ReasonOf(literal));
        }
        Hints.Add(conflict);
    }
}
