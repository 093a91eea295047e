using System.Runtime.CompilerServices;

namespace Constrained.Solver;

/// <summary>
/// The cheapest way to give each student an open option within the count bounds: a minimum-cost flow up the quota
/// tree, repaired from the parent domain's. It ignores envy and claims that are not marked yet, so it is a lower bound.
/// A school that may be at its minimum has a shelter, a child node of that size, through which claims are free.
/// Invariant: each student takes her cheapest option at the prices, a node dearer than its parent is at its upper
/// bound, and one cheaper is at its lower bound.
/// </summary>
internal sealed class FlowBound
{
    private const int NoStudent = -1;

    private readonly OptionTable table;
    private readonly Costs costs;
    private readonly Narrowing narrow;
    private readonly int firstShelter;
    private readonly int[] parent,
        lower,
        upper,
        excess,
        via,
        firstAt,
        next,
        previous;
    private readonly int[][] children;
    private readonly long[] distance,
        tariff;
    private readonly bool[] done;
    private readonly List<int> reached = [];
    private readonly Queue<int> nearest = new();
    private readonly PriorityQueue<int, long> farther = new();
    private Domain domain = null!;
    private long radius;
    private int sink;

    public FlowBound(OptionTable table, Costs costs, Narrowing narrow)
    {
        (this.table, this.costs, this.narrow, firstShelter) = (table, costs, narrow, table.Root + 1);
        parent = [.. table.Parent, .. Enumerable.Range(0, table.Nowhere + 1)];
        var byParent = Enumerable.Range(0, parent.Length).ToLookup(node => parent[node]);
        children = [.. Enumerable.Range(0, parent.Length).Select(node => byParent[node].ToArray())];
        (lower, upper, excess, via, firstAt) = (
            new int[parent.Length],
            new int[parent.Length],
            new int[parent.Length],
            new int[parent.Length],
            new int[parent.Length]
        );
        (next, previous, distance, done) = (
            new int[table.Students],
            new int[table.Students],
            new long[parent.Length],
            new bool[parent.Length]
        );
        tariff = new long[(table.Nowhere + 1) * Costs.MarkSets];
        Array.Fill(distance, Costs.Infinite / 2);
    }

    /// <inheritdoc cref="CutoffRules.Work"/>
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

    // The part of an option's price that depends only on its school and marks, for the loops that read every option.
    private void PostTariff()
    {
        for (var school = 0; school <= table.Nowhere; school++)
        {
            var row = tariff.AsSpan(school * Costs.MarkSets, Costs.MarkSets);
            var (price, shelterPrice) = (domain.Price[school], domain.Price[firstShelter + school]);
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
        Array.Fill(firstAt, NoStudent);
        for (var student = 0; student < table.Students; student++)
        {
            var (choice, least) = (domain.Choice[student], PriceOf(domain.Choice[student]));
            for (var (option, worst) = (domain.Best[student], domain.Worst[student]); option <= worst; option++)
            {
                if (PriceOf(option) is var price && price < least)
                    (choice, least) = (option, price);
            }
            Work += domain.Worst[student] - domain.Best[student] + 2;
            var sheltered =
                Sheltered(choice) == least && (domain.Entry[student] >= firstShelter || Exposed(choice) > least);
            Seat(student, choice, table.Place[choice] + (sheltered ? firstShelter : 0));
            excess[domain.Entry[student]]++;
        }
        for (var shelter = firstShelter; shelter < parent.Length; shelter++)
            PassUp(shelter);
        foreach (var node in table.BottomUp)
            PassUp(node);
        excess[table.Root] -= table.Students;
    }

    private void PassUp(int node)
    {
        var premium = domain.Price[node] - domain.Price[parent[node]];
        var load = domain.Load[node] =
            premium > 0 ? upper[node]
            : premium < 0 ? lower[node]
            : Math.Clamp(excess[node], lower[node], upper[node]);
        excess[node] -= load;
        excess[parent[node]] += load;
    }

    // Dijkstra's search to the nearest node that is short of students; then one student's worth moves along the path.
    private bool Augment(int source)
    {
        (radius, sink) = (0, -1);
        Reach(source, 0, 0);
        while (sink < 0 && (nearest.TryDequeue(out var node) || farther.TryDequeue(out node, out radius)))
        {
            if (excess[node] < 0)
                sink = node;
            else if (!done[node])
                Expand(node);
        }
        foreach (var node in reached)
        {
            domain.Price[node] += done[node] && sink >= 0 ? radius - distance[node] : 0;
            (distance[node], done[node]) = (Costs.Infinite / 2, false);
        }
        reached.Clear();
        nearest.Clear();
        farther.Clear();
        if (sink < 0)
            return false;
        (excess[source], excess[sink]) = (excess[source] - 1, excess[sink] + 1);
        var onPath = sink;
        while (onPath != source)
            onPath = StepBack(onPath);
        return true;
    }

    private void Expand(int node)
    {
        done[node] = true;
        var (price, load) = (domain.Price, domain.Load);
        var start = radius - price[node];
        if (node != table.Root && load[node] < upper[node])
            Reach(parent[node], start + price[parent[node]], ~node);
        foreach (var child in children[node])
        {
            if (load[child] > lower[child])
                Reach(child, start + price[child], ~node);
        }
        Work += children[node].Length;
        for (var student = firstAt[node]; student != NoStudent && sink < 0; student = next[student])
        {
            var (leaving, worst) = (
                radius - Math.Min(Exposed(domain.Choice[student]), Sheltered(domain.Choice[student])),
                domain.Worst[student]
            );
            Work += worst - domain.Best[student] + 2;
            for (var option = domain.Best[student]; option <= worst; option++)
            {
                var school = table.Place[option];
                if (leaving + Exposed(option) is var exposed && exposed < distance[school])
                    Reach(school, exposed, option);
                if (leaving + Sheltered(option) is var sheltered && sheltered < distance[firstShelter + school])
                    Reach(firstShelter + school, sheltered, option);
            }
        }
    }

    // The step is an option, or the complement of the neighbouring node in the tree.
    private void Reach(int node, long length, int step)
    {
        if (length >= distance[node])
            return;
        if (distance[node] == Costs.Infinite / 2)
            reached.Add(node);
        (distance[node], via[node]) = (length, step);
        if (length > radius)
            farther.Enqueue(node, length);
        else if (excess[node] < 0)
            sink = node;
        else
            nearest.Enqueue(node);
    }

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
        (previous[student] == NoStudent ? ref firstAt[left] : ref next[previous[student]]) = next[student];
        if (next[student] != NoStudent)
            previous[next[student]] = previous[student];
        Seat(student, via[node], node);
        return left;
    }

    private void Seat(int student, int option, int node)
    {
        (domain.Choice[student], domain.Entry[student], next[student], previous[student]) = (
            option,
            node,
            firstAt[node],
            NoStudent
        );
        if (firstAt[node] != NoStudent)
            previous[firstAt[node]] = student;
        firstAt[node] = student;
    }
}
