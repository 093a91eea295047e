namespace Constrained.Solver;

/// <summary>
/// Places unassigned students along paths to a free seat. One breadth-first search grows a tree from each of them, and since
/// the trees share no node, each can give a path. <see cref="CycleCancelling"/> would take a search for every path.
/// </summary>
internal sealed class AugmentingPaths(OptionTable table, long[] cost, Seating seating, Cutoffs cutoffs)
{
    private const int Unreached = -1;

    private readonly Queue<int> waiting = new();
    private readonly int[] before = new int[table.Root + 1];
    private readonly int[] stepTo = new int[table.Root + 1];
    private readonly long[] length = new long[table.Root + 1];

    // For each node, the student whose tree it is in.
    private readonly int[] owner = new int[table.Root + 1];

    /// <summary>In the units of <see cref="Pace"/>.</summary>
    public long Work { get; private set; }

    /// <summary>True if it placed anyone.</summary>
    public bool Run()
    {
        Array.Fill(owner, Unreached);
        var unassigned = seating.Load[table.Nowhere];
        foreach (var student in seating.At(table.Nowhere))
            Move(student, table.Nowhere, student, 0);
        while (waiting.TryDequeue(out var node))
        {
            if (table.Place[seating.Choice[owner[node]]] == table.Nowhere)
                Expand(node);
        }
        return seating.Load[table.Nowhere] < unassigned;
    }

    private void Expand(int node)
    {
        var parent = table.Parent[node];
        var hasRoom = seating.Load[node] < cutoffs.Most[node];
        if (hasRoom && parent == table.Root && length[node] < 0)
        {
            Augment(node);
            return;
        }
        if (hasRoom)
            Reach(node, ~parent, owner[node], length[node]);
        foreach (var child in table.Children[node])
        {
            if (seating.Load[child] > cutoffs.Least[child])
                Reach(node, ~child, owner[node], length[node]);
        }
        foreach (var student in seating.At(node))
            Move(student, node, owner[node], length[node]);
    }

    private void Move(int student, int from, int tree, long sofar)
    {
        var options = cutoffs.OptionsOf(student);
        Work += options.Length;
        foreach (var option in options)
            Reach(from, option, tree, sofar + cost[option] - cost[seating.Choice[student]]);
    }

    private void Reach(int from, int step, int tree, long total)
    {
        var node = seating.Target(step);
        if (owner[node] != Unreached || node == table.Nowhere || node == table.Root)
            return;
        owner[node] = tree;
        before[node] = from;
        stepTo[node] = step;
        length[node] = total;
        waiting.Enqueue(node);
    }

    private void Augment(int last)
    {
        seating.Take(last, ~table.Root);
        seating.Take(table.Root, ~table.Nowhere);
        for (var node = last; node != table.Nowhere; node = before[node])
            seating.Take(before[node], stepTo[node]);
    }
}
