using System.Runtime.CompilerServices;

namespace Constrained.Solver;

/// <summary>
/// The cheapest way to give each student an open option within the count bounds: a minimum-cost flow up the quota
/// tree, repaired from the parent domain's. It charges only the envy and the claims that are marked, so it is a lower bound.
/// </summary>
/// <remarks>
/// <para>
/// Shelters. A marked claim is real unless her school is exactly at its minimum, which a flow cannot express. So a school
/// that may be at its minimum gets a child node of that size, its shelter, through which claims are free.
/// Take any matching of the domain. Send a school's students through the shelter if it is at its minimum, where they all fit,
/// and past it otherwise, where each marked claim is real. That flow costs no more than the matching, so the least flow is a bound.
/// A flow may also use the shelter of a school above its minimum. That only weakens the bound, and <see cref="Splits"/> settles it.
/// </para>
/// <para>
/// Invariant: each student takes her cheapest option at the prices, a node dearer than its parent is at its upper
/// bound, and one cheaper is at its lower bound. Once no node has an excess, these make the flow optimal.
/// </para>
/// </remarks>
internal sealed class FlowBound
{
    private const int NoSink = -1;
    private const long Unreached = Costs.Infinite / 2;

    private readonly OptionTable table;
    private readonly Costs costs;
    private readonly Narrowing narrow;
    private readonly int firstShelter;

    // By node: the quota tree with the shelters, its bounds, and the students that a node has beyond those it passes up.
    private readonly int[] parent;
    private readonly int[][] children;
    private readonly int[] lower;
    private readonly int[] upper;
    private readonly int[] excess;
    private readonly Entrants entrants;

    // The part of an option's price that depends only on its school and marks, for the loops that read every option.
    private readonly long[] tariff;

    // Dijkstra's search. A node is reached by an option, or by the complement of its neighbour in the tree.
    private readonly long[] distance;
    private readonly int[] via;
    private readonly bool[] done;
    private readonly List<int> reached = [];
    private readonly Queue<int> nearest = new();
    private readonly PriorityQueue<int, long> farther = new();
    private long radius;
    private int sink;
    private Domain domain = null!;

    public FlowBound(OptionTable table, Costs costs, Narrowing narrow)
    {
        this.table = table;
        this.costs = costs;
        this.narrow = narrow;
        firstShelter = table.Root + 1;
        parent = [.. table.Parent, .. Enumerable.Range(0, table.Nowhere + 1)];
        var nodes = parent.Length;
        var byParent = Enumerable.Range(0, nodes).ToLookup(node => parent[node]);
        children = [.. Enumerable.Range(0, nodes).Select(node => byParent[node].ToArray())];
        lower = new int[nodes];
        upper = new int[nodes];
        excess = new int[nodes];
        entrants = new Entrants(nodes, table.Students);
        tariff = new long[(table.Nowhere + 1) * Costs.MarkSets];
        distance = new long[nodes];
        via = new int[nodes];
        done = new bool[nodes];
        Array.Fill(distance, Unreached);
    }

    /// <summary>In the units of <see cref="Pace"/>.</summary>
    public long Work { get; private set; }

    /// <summary>What she pays for an option, with the price of the cheaper way in. Valid after <see cref="Solve"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PriceOf(int option) =>
        costs.OfOption[option] + tariff[(table.Place[option] * Costs.MarkSets) + (int)domain.Marks[option]];

    /// <summary>Sets the domain's flow and bound. False if there is no flow, or <paramref name="stop"/> came first.</summary>
    public bool Solve(StopSignal stop)
    {
        domain = narrow.Domain;
        Start();
        for (var node = 0; node < excess.Length; node++)
        {
            while (excess[node] > 0)
            {
                if (stop.IsSet || !Augment(node))
                    return false;
            }
        }
        PostTariff();
        domain.Bound = 0;
        for (var student = 0; student < table.Students; student++)
            domain.Bound += PriceOf(domain.Choice[student]) - domain.Price[domain.Entry[student]];
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Exposed(int option) =>
        costs.OfOption[option] + costs.Exposed[(int)domain.Marks[option]] + domain.Price[table.Place[option]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Sheltered(int option) =>
        costs.OfOption[option]
        + costs.Sheltered[(int)domain.Marks[option]]
        + domain.Price[firstShelter + table.Place[option]];

    private void PostTariff()
    {
        for (var school = 0; school <= table.Nowhere; school++)
        {
            var row = tariff.AsSpan(school * Costs.MarkSets, Costs.MarkSets);
            var price = domain.Price[school];
            var shelterPrice = domain.Price[firstShelter + school];
            for (var marks = 0; marks < row.Length; marks++)
                row[marks] = Math.Min(costs.Exposed[marks] + price, costs.Sheltered[marks] + shelterPrice);
        }
    }

    // Restores the invariant under the new bounds, which leaves some nodes with too many students and some with too few.
    private void Start()
    {
        domain.Least.CopyTo(lower, 0);
        domain.Most.CopyTo(upper, 0);
        for (var school = 0; school <= table.Nowhere; school++)
        {
            upper[firstShelter + school] = narrow.MayBeTight(school) ? table.Minimum[school] : 0;
            if (upper[firstShelter + school] == 0)
                domain.Price[firstShelter + school] = Costs.Infinite;
        }
        PostTariff();
        Array.Clear(excess);
        entrants.Clear();
        for (var student = 0; student < table.Students; student++)
            SeatCheapest(student);
        for (var shelter = firstShelter; shelter < parent.Length; shelter++)
            PassUp(shelter);
        foreach (var node in table.BottomUp)
            PassUp(node);
        excess[table.Root] -= table.Students;
    }

    // Among equally cheap ways she keeps the one she had, so that little needs repair.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SeatCheapest(int student)
    {
        var choice = domain.Choice[student];
        var least = PriceOf(choice);
        var open = Open(student);
        var tariffs = tariff;
        for (var index = 0; index < open.Marks.Length; index++)
        {
            var price = open.Cost[index] + tariffs[(open.Place[index] * Costs.MarkSets) + (int)open.Marks[index]];
            if (price >= least)
                continue;
            choice = open.First + index;
            least = price;
        }
        Work += open.Marks.Length + 1;
        var wasSheltered = domain.Entry[student] >= firstShelter;
        var sheltered = Sheltered(choice) == least && (wasSheltered || Exposed(choice) > least);
        Seat(student, choice, table.Place[choice] + (sheltered ? firstShelter : 0));
        excess[domain.Entry[student]]++;
    }

    private void PassUp(int node)
    {
        var premium = domain.Price[node] - domain.Price[parent[node]];
        var load =
            premium > 0 ? upper[node]
            : premium < 0 ? lower[node]
            : Math.Clamp(excess[node], lower[node], upper[node]);
        domain.Load[node] = load;
        excess[node] -= load;
        excess[parent[node]] += load;
    }

    // Searches for the nearest node that is short of students; then one student's worth moves along the path.
    private bool Augment(int source)
    {
        radius = 0;
        sink = NoSink;
        Reach(source, 0, 0);
        while (sink == NoSink && (nearest.TryDequeue(out var node) || farther.TryDequeue(out node, out radius)))
        {
            if (excess[node] < 0)
                sink = node;
            else if (!done[node])
                Expand(node);
        }
        EndSearch();
        if (sink == NoSink)
            return false;
        excess[source]--;
        excess[sink]++;
        var onPath = sink;
        while (onPath != source)
            onPath = StepBack(onPath);
        return true;
    }

    // Raising each price by how much nearer its node is than the sink makes the path free, and no step negative.
    private void EndSearch()
    {
        foreach (var node in reached)
        {
            if (done[node] && sink != NoSink)
                domain.Price[node] += radius - distance[node];
            distance[node] = Unreached;
            done[node] = false;
        }
        reached.Clear();
        nearest.Clear();
        farther.Clear();
    }

    private void Expand(int node)
    {
        done[node] = true;
        var price = domain.Price;
        var start = radius - price[node];
        if (node != table.Root && domain.Load[node] < upper[node])
            Reach(parent[node], start + price[parent[node]], ~node);
        foreach (var child in children[node])
        {
            if (domain.Load[child] > lower[child])
                Reach(child, start + price[child], ~node);
        }
        Work += children[node].Length;
        for (
            var student = entrants.First(node);
            student != Entrants.None && sink == NoSink;
            student = entrants.Next(student)
        )
        {
            ReachFrom(student);
        }
    }

    private void ReachFrom(int student)
    {
        var leaving = radius - Math.Min(Exposed(domain.Choice[student]), Sheltered(domain.Choice[student]));
        var open = Open(student);
        var price = domain.Price;
        var distances = distance;
        var exposedCost = costs.Exposed;
        Work += open.Marks.Length + 1;
        for (var index = 0; index < open.Marks.Length; index++)
        {
            var marks = open.Marks[index];
            if (marks == Marks.RuledOut)
                continue;
            var school = open.Place[index];
            var start = leaving + open.Cost[index];
            var exposed = start + exposedCost[(int)marks] + price[school];
            if (exposed < distances[school])
                Reach(school, exposed, open.First + index);
            if ((marks & Marks.Claiming) == 0)
                continue;
            var shelter = firstShelter + school;
            var sheltered = start + costs.Sheltered[(int)marks] + price[shelter];
            if (sheltered < distances[shelter])
                Reach(shelter, sheltered, open.First + index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Stretch Open(int student)
    {
        var first = domain.Best[student];
        var count = domain.Worst[student] + 1 - first;
        return new Stretch(
            first,
            domain.Marks.AsSpan(first, count),
            table.Place.AsSpan(first, count),
            costs.OfOption.AsSpan(first, count)
        );
    }

    private void Reach(int node, long length, int step)
    {
        if (length >= distance[node])
            return;
        if (distance[node] == Unreached)
            reached.Add(node);
        distance[node] = length;
        via[node] = step;
        if (length > radius)
            farther.Enqueue(node, length);
        else if (excess[node] < 0)
            sink = node;
        else
            nearest.Enqueue(node);
    }

    // Takes the step by which the node was reached, and returns the node before.
    private int StepBack(int node)
    {
        if (via[node] < 0)
        {
            var from = ~via[node];
            if (parent[from] == node)
                domain.Load[from]++;
            else
                domain.Load[node]--;
            return from;
        }
        var student = table.Student[via[node]];
        var left = domain.Entry[student];
        entrants.Remove(student, left);
        Seat(student, via[node], node);
        return left;
    }

    private void Seat(int student, int option, int node)
    {
        domain.Choice[student] = option;
        domain.Entry[student] = node;
        entrants.Add(student, node);
    }

    // One student's options from her best to her worst, for the loops in which the search spends most of its time.
    private readonly ref struct Stretch(
        int first,
        ReadOnlySpan<Marks> marks,
        ReadOnlySpan<int> place,
        ReadOnlySpan<long> cost
    )
    {
        public readonly int First = first;
        public readonly ReadOnlySpan<Marks> Marks = marks;
        public readonly ReadOnlySpan<int> Place = place;
        public readonly ReadOnlySpan<long> Cost = cost;
    }
}
