namespace Constrained.Solver;

/// <summary>Makes a seating the cheapest within its cutoffs, by cancelling negative cycles.</summary>
/// <remarks>Bellman and Ford's algorithm, which has found such a cycle when a node would become its own ancestor.</remarks>
internal sealed class CycleCancelling(OptionTable table, long[] cost, Seating seating, Cutoffs cutoffs)
{
    private readonly WorkList waiting = new(table.Root + 1);
    private readonly int[] before = new int[table.Root + 1];
    private readonly int[] stepTo = new int[table.Root + 1];

    // A node's ancestor counts only if it was set since the seating last changed.
    private readonly long[] setIn = new long[table.Root + 1];
    private long era;

    /// <summary>Afterwards no step costs less than the rise in potential, so a cycle of steps that cost just that is free.</summary>
    public long[] Potential { get; } = new long[table.Root + 1];

    /// <summary>In the units of <see cref="Pace"/>.</summary>
    public long Work { get; private set; }

    /// <summary>The seating is within its cutoffs at every point, so stopping early does no harm.</summary>
    public void Run(StopSignal stop)
    {
        Array.Clear(Potential);
        era++;
        waiting.AddAll();
        while (!waiting.IsEmpty)
        {
            if (Scan(waiting.Take()) && stop.IsSet)
                return;
        }
    }

    // True if it cancelled a cycle.
    private bool Scan(int node)
    {
        var load = seating.Load;
        if (node != table.Root && load[node] < cutoffs.Most[node] && Relax(node, ~table.Parent[node], 0))
            return true;
        foreach (var child in table.Children[node])
        {
            if (load[child] > cutoffs.Least[child] && Relax(node, ~child, 0))
                return true;
        }
        Work += table.Children[node].Length;
        foreach (var student in seating.At(node))
        {
            var paid = cost[seating.Choice[student]];
            var options = cutoffs.OptionsOf(student);
            Work += options.Length;
            foreach (var option in options)
            {
                if (Relax(node, option, cost[option] - paid))
                    return true;
            }
        }
        return false;
    }

    private bool Relax(int from, int step, long length)
    {
        var to = seating.Target(step);
        if (Potential[from] + length >= Potential[to])
            return false;
        if (DescendsFrom(from, to))
        {
            Cancel(from, step, to);
            return true;
        }
        Potential[to] = Potential[from] + length;
        before[to] = from;
        stepTo[to] = step;
        setIn[to] = era;
        waiting.Add(to);
        return false;
    }

    private bool DescendsFrom(int node, int ancestor)
    {
        while (node != ancestor && setIn[node] == era)
        {
            node = before[node];
            Work++;
        }
        return node == ancestor;
    }

    private void Cancel(int last, int closingStep, int first)
    {
        seating.Take(last, closingStep);
        for (var node = last; node != first; node = before[node])
        {
            seating.Take(before[node], stepTo[node]);
            waiting.Add(node);
        }
        waiting.Add(first);
        era++;
    }
}
