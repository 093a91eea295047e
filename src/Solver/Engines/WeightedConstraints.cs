using Constrained.Verification;
using static Constrained.Solver.Propagator;

namespace Constrained.Solver;

/// <summary>
/// The inequalities of a <see cref="Propagator"/>. They are few and long, so each is read whole when the clauses have
/// nothing more to force, and a reason is worked out only when it is asked for.
/// </summary>
internal sealed class WeightedConstraints(Propagator state, int variables)
{
    // A cut is made for one place in the search, and soon stops paying for its reading.
    private const int MostTemporary = 8;

    // Reading so many literals takes about as long as one unit of the propagator's work.
    private const int LiteralsPerWork = 16;

    private readonly List<Row> lasting = [];
    private readonly List<Row> temporary = [];

    // By variable: the inequality that forced it, its weight there, and the explanation once it is worked out.
    private readonly (Row Row, long Weight, int[]? Causes)[] forced = new (Row, long, int[]?)[variables + 1];
    private Row? violated;

    public void Add(int index, Inequality inequality, bool isLasting)
    {
        var literals = Array.ConvertAll(inequality.Literals, Encode);
        var weights = inequality.Weights.ToArray();
        Array.Sort(weights, literals);
        Array.Reverse(weights);
        Array.Reverse(literals);
        (isLasting ? lasting : temporary).Insert(0, new Row(index, literals, weights, inequality.Slack));
        if (temporary.Count > MostTemporary)
            temporary.RemoveAt(MostTemporary);
    }

    /// <summary>Stops at the first inequality that forces something or is violated. Returns the latter, or <see cref="None"/>.</summary>
    public int Propagate()
    {
        var before = state.Trail.Length;
        foreach (var row in temporary.Concat(lasting))
        {
            if (!Enforce(row))
            {
                violated = row;
                return row.Index;
            }
            if (state.Trail.Length > before)
                break;
        }
        return None;
    }

    /// <summary>False literals that outweigh the slack: alone, or with the implied literal's weight.</summary>
    public int[] Explain(int implied)
    {
        if (implied == None)
            return Outweighing(violated!, violated!.Slack, state.Trail.Length);
        ref var reason = ref forced[implied >> 1];
        return reason.Causes ??= Outweighing(reason.Row, reason.Row.Slack - reason.Weight, state.PositionOf(implied));
    }

    private bool Enforce(Row row)
    {
        state.Charge(row.Literals.Length / LiteralsPerWork);
        var slack = row.Slack;
        for (var index = 0; index < row.Literals.Length; index++)
            slack -= state.IsFalse(row.Literals[index]) ? row.Weights[index] : 0;
        if (slack < 0)
            return false;
        for (var index = 0; index < row.Literals.Length && row.Weights[index] > slack; index++)
        {
            var literal = row.Literals[index];
            if (state.IsTrue(literal) || state.IsFalse(literal))
                continue;
            forced[literal >> 1] = (row, row.Weights[index], null);
            state.Assign(literal, row.Index);
        }
        return true;
    }

    // Facts first, since they cost a learnt clause nothing, and then the heaviest.
    private int[] Outweighing(Row row, long slack, int before)
    {
        var causes = new List<int>();
        foreach (var takesFacts in (ReadOnlySpan<bool>)[true, false])
        {
            for (var index = 0; index < row.Literals.Length && slack >= 0; index++)
            {
                var literal = row.Literals[index];
                if (
                    !state.IsFalse(literal)
                    || state.PositionOf(literal) >= before
                    || (state.LevelOf(literal) == 0) != takesFacts
                )
                {
                    continue;
                }

                causes.Add(literal);
                slack -= row.Weights[index];
            }
        }
        return [.. causes];
    }

    /// <summary>Heaviest literal first.</summary>
    private sealed record Row(int Index, int[] Literals, long[] Weights, long Slack);
}
