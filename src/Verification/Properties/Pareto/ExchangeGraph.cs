using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// The residual graph of a feasible matching, seen as a flow from students through schools and nested regions. Every
/// feasible matching that leaves nobody worse off differs from it by cycles of this graph, and every cycle gives one.
/// The nodes are those of the region tree, then the students.
/// </summary>
internal sealed class ExchangeGraph
{
    private const int End = -1;

    private readonly Placement placement;
    private readonly (int To, int Next)[] edges;
    private readonly int[] firstEdge,
        component;
    private readonly int firstStudent;
    private int edgeCount;

    /// <param name="placement">A feasible matching.</param>
    /// <param name="tree">The regions to respect: the market's tree, or one without regions.</param>
    public ExchangeGraph(Placement placement, RegionTree tree)
    {
        var (market, quotas) = (placement.Market, placement.Market.Quotas);
        (this.placement, firstStudent) = (placement, tree.Root + 1);
        firstEdge = new int[firstStudent + market.StudentCount];
        Array.Fill(firstEdge, End);
        edges = new (int, int)[(2 * tree.Root) + market.StudentCount + market.PairPriority.Length];
        for (var node = 0; node < tree.Root; node++)
        {
            var region = node - market.SchoolCount;
            var (held, minimum, capacity) =
                region < 0
                    ? (placement.InSchool[node], quotas.Minimum[node], quotas.Capacity[node])
                    : (placement.InRegion[region], quotas.Regions[region].Minimum, quotas.Regions[region].Capacity);
            if (held < capacity)
                Add(node, tree.Parent[node]);
            if (held > minimum)
                Add(tree.Parent[node], node);
        }
        var lists = market.Preferences;
        for (var student = 0; student < market.StudentCount; student++)
        {
            Add(
                placement.SchoolOf[student] == Matching.None ? tree.Root : placement.SchoolOf[student],
                firstStudent + student
            );
            for (
                var pair = lists.Start[student];
                pair < lists.Start[student + 1] && lists.Rank(student, pair) <= placement.Rank(student);
                pair++
            )
            {
                if (pair != placement.PairOf[student] && market.IsAcceptable(pair))
                    Add(firstStudent + student, lists.Items[pair]);
            }
        }
        component = StrongComponents();
    }

    /// <summary>The moves that lie on some cycle, student by student.</summary>
    public List<Move> MovesOnCycles()
    {
        var (moves, lists) = (new List<Move>(), placement.Market.Preferences);
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            for (
                var pair = lists.Start[student];
                pair < lists.Start[student + 1] && lists.Rank(student, pair) <= placement.Rank(student);
                pair++
            )
            {
                if (
                    pair != placement.PairOf[student]
                    && placement.Market.IsAcceptable(pair)
                    && component[lists.Items[pair]] == component[firstStudent + student]
                )
                {
                    moves.Add(
                        new Move(student, lists.Items[pair], Gains: lists.Rank(student, pair) < placement.Rank(student))
                    );
                }
            }
        }
        return moves;
    }

    /// <summary>The moves of a shortest cycle through one of <see cref="MovesOnCycles"/>, that one first.</summary>
    public List<(int Student, int School)> CycleThrough(Move move)
    {
        var (cameFrom, queue, goal) = (
            new Dictionary<int, int> { [move.School] = End },
            new Queue<int>([move.School]),
            firstStudent + move.Student
        );
        while (!cameFrom.ContainsKey(goal))
        {
            var node = queue.Dequeue();
            for (var edge = firstEdge[node]; edge != End; edge = edges[edge].Next)
            {
                if (cameFrom.TryAdd(edges[edge].To, node))
                    queue.Enqueue(edges[edge].To);
            }
        }
        List<(int, int)> cycle = [(move.Student, move.School)];
        for (var node = goal; node != move.School; node = cameFrom[node])
        {
            if (cameFrom[node] >= firstStudent)
                cycle.Add((cameFrom[node] - firstStudent, node));
        }
        return cycle;
    }

    private void Add(int from, int to) => (edges[edgeCount], firstEdge[from]) = ((to, firstEdge[from]), edgeCount++);

    // Tarjan's algorithm without recursion, since a path can pass through every student.
    // A node's low value is 0 before its visit, and minus its component's root once that is complete.
    private int[] StrongComponents()
    {
        var (low, open, path) = (
            new int[firstEdge.Length],
            new int[firstEdge.Length],
            new (int Node, int Edge, int Position)[firstEdge.Length]
        );
        var (opened, depth) = (0, 0);
        for (var start = firstStudent; start < firstEdge.Length; start++)
        {
            if (low[start] == 0)
                Visit(start);
            while (depth > 0)
            {
                ref var top = ref path[depth - 1];
                if (top.Edge == End)
                {
                    while (low[top.Node] == top.Position)
                        low[open[--opened]] = -top.Node - 1;
                    depth--;
                }
                else if (edges[top.Edge].To is var next && low[next] == 0)
                {
                    Visit(next);
                }
                else
                {
                    if (low[next] > 0)
                        low[top.Node] = Math.Min(low[top.Node], low[next]);
                    top.Edge = edges[top.Edge].Next;
                }
            }
        }
        return low;

        void Visit(int node)
        {
            open[opened++] = node;
            path[depth++] = (node, firstEdge[node], low[node] = opened);
        }
    }
}

/// <summary>A student goes to an acceptable school that she likes at least as much as her own; more, if she gains.</summary>
internal readonly record struct Move(int Student, int School, bool Gains);
