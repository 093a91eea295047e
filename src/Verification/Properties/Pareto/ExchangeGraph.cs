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
    private readonly int[] firstEdge;
    private readonly int[] component;
    private readonly int firstStudent;
    private int edgeCount;

    /// <param name="placement">A feasible matching.</param>
    /// <param name="tree">The regions to respect: the market's tree, or one without regions.</param>
    public ExchangeGraph(Placement placement, RegionTree tree)
    {
        var market = placement.Market;
        this.placement = placement;
        firstStudent = tree.Root + 1;
        firstEdge = new int[firstStudent + market.StudentCount];
        Array.Fill(firstEdge, End);
        edges = new (int, int)[(2 * tree.Root) + market.StudentCount + market.PairPriority.Length];
        for (var node = 0; node < tree.Root; node++)
            AddQuota(node, tree.Parent[node]);
        for (var student = 0; student < market.StudentCount; student++)
        {
            var own = placement.SchoolOf[student];
            Add(own == Matching.None ? tree.Root : own, firstStudent + student);
            for (var pair = market.Preferences.Start[student]; IsNoWorse(student, pair); pair++)
            {
                if (IsMove(student, pair))
                    Add(firstStudent + student, market.Preferences.Items[pair]);
            }
        }
        component = StrongComponents();
    }

    /// <summary>The moves that lie on some cycle, student by student.</summary>
    public List<Move> MovesOnCycles()
    {
        var lists = placement.Market.Preferences;
        var moves = new List<Move>();
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            for (var pair = lists.Start[student]; IsNoWorse(student, pair); pair++)
            {
                var school = lists.Items[pair];
                if (IsMove(student, pair) && component[school] == component[firstStudent + student])
                    moves.Add(new Move(student, school, Gains: lists.Rank(student, pair) < placement.Rank(student)));
            }
        }
        return moves;
    }

    /// <summary>The moves of a shortest cycle through one of <see cref="MovesOnCycles"/>, that one first.</summary>
    public List<(int Student, int School)> CycleThrough(Move move)
    {
        var cameFrom = new Dictionary<int, int> { [move.School] = End };
        var queue = new Queue<int>([move.School]);
        var goal = firstStudent + move.Student;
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

    // Whether the pair is in her list, at her own school's rank or above.
    private bool IsNoWorse(int student, int pair)
    {
        var lists = placement.Market.Preferences;
        return pair < lists.Start[student + 1] && lists.Rank(student, pair) <= placement.Rank(student);
    }

    private bool IsMove(int student, int pair) =>
        pair != placement.PairOf[student] && placement.Market.IsAcceptable(pair);

    // A school or region can take one more below its capacity, and give one up above its minimum.
    private void AddQuota(int node, int parent)
    {
        var quotas = placement.Market.Quotas;
        var region = node - placement.Market.SchoolCount;
        var held = region < 0 ? placement.InSchool[node] : placement.InRegion[region];
        if (held < (region < 0 ? quotas.Capacity[node] : quotas.Regions[region].Capacity))
            Add(node, parent);
        if (held > (region < 0 ? quotas.Minimum[node] : quotas.Regions[region].Minimum))
            Add(parent, node);
    }

    private void Add(int from, int to)
    {
        edges[edgeCount] = (to, firstEdge[from]);
        firstEdge[from] = edgeCount;
        edgeCount++;
    }

    // Tarjan's algorithm without recursion, since a path can pass through every student.
    // A node's low value is 0 before its visit, and minus its component's root once that is complete.
    private int[] StrongComponents()
    {
        var low = new int[firstEdge.Length];
        var open = new int[firstEdge.Length];
        var path = new (int Node, int Edge, int Position)[firstEdge.Length];
        var opened = 0;
        var depth = 0;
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
            low[node] = opened;
            path[depth++] = (node, firstEdge[node], opened);
        }
    }
}

/// <summary>A student goes to an acceptable school that she likes at least as much as her own; more, if she gains.</summary>
internal readonly record struct Move(int Student, int School, bool Gains);
