using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Moves a seating along random cycles that cost nothing, found by a depth-first search that tries each step once.</summary>
internal sealed class Shuffling(
    OptionTable table,
    long[] cost,
    Seating seating,
    Cutoffs cutoffs,
    Loosening loosening,
    SeededRandom random
)
{
    private const int OffPath = -1;

    // A node's untried steps are steps[firstStep[node]..endOfSteps[node]].
    private readonly int[] steps = new int[table.Place.Length + (2 * table.Root)];
    private readonly int[] firstStep = new int[table.Root + 1];
    private readonly int[] endOfSteps = new int[table.Root + 1];
    private readonly int[] path = new int[table.Root + 1];
    private readonly int[] taken = new int[table.Root + 1];
    private readonly int[] depthOf = [.. Enumerable.Repeat(OffPath, table.Root + 1)];

    /// <param name="potential">From <see cref="CycleCancelling"/>.</param>
    /// <param name="daring">The chance that a step which does cost something is tried too.</param>
    public void Run(long[] potential, double daring)
    {
        ListSteps(potential, daring);
        var offset = random.Below(path.Length);
        for (var index = 0; index < path.Length; index++)
            SearchFrom((index + offset) % path.Length);
    }

    private void ListSteps(long[] potential, double daring)
    {
        var next = 0;
        for (var node = 0; node <= table.Root; node++)
        {
            firstStep[node] = next;
            if (node != table.Root)
                Offer(node, ~table.Parent[node], 0);
            foreach (var child in table.Children[node])
                Offer(node, ~child, 0);
            foreach (var student in seating.At(node))
            {
                var choice = seating.Choice[student];
                foreach (var option in cutoffs.OptionsOf(student))
                {
                    if (option != choice && !loosening.IsUnwelcome(option))
                        Offer(node, option, cost[option] - cost[choice]);
                }
            }
            endOfSteps[node] = next;
        }

        void Offer(int from, int step, long length)
        {
            if (
                potential[from] + length == potential[seating.Target(step)]
                || (daring > 0 && random.Uniform() < daring)
            )
            {
                steps[next++] = step;
            }
        }
    }

    private void SearchFrom(int start)
    {
        var depth = 0;
        path[0] = start;
        depthOf[start] = 0;
        while (depth >= 0)
        {
            var node = path[depth];
            if (endOfSteps[node] == firstStep[node])
            {
                depthOf[node] = OffPath;
                depth--;
                continue;
            }
            var step = DrawStep(node);
            if (!IsPossible(node, step))
                continue;
            taken[depth] = step;
            var to = seating.Target(step);
            if (depthOf[to] == OffPath)
            {
                path[++depth] = to;
                depthOf[to] = depth;
            }
            else
            {
                depth = TakeCycle(depthOf[to], depth);
            }
        }
    }

    private int DrawStep(int node)
    {
        var drawn = firstStep[node] + random.Below(endOfSteps[node] - firstStep[node]);
        var step = steps[drawn];
        steps[drawn] = steps[--endOfSteps[node]];
        return step;
    }

    private bool IsPossible(int from, int step)
    {
        if (step >= 0)
            return table.Place[seating.Choice[table.Student[step]]] == from;
        return ~step == table.Parent[from]
            ? seating.Load[from] < cutoffs.Most[from]
            : seating.Load[~step] > cutoffs.Least[~step];
    }

    // Returns the depth from which the search goes on.
    private int TakeCycle(int first, int last)
    {
        for (var depth = first; depth <= last; depth++)
        {
            seating.Take(path[depth], taken[depth]);
            if (depth > first)
                depthOf[path[depth]] = OffPath;
        }
        return first;
    }
}
