using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// The choice rule of plda. The sets of applications that can be kept form a matroid, so the greedy scan is kept
/// up to date by adding each application and, if that overfills a node of the region tree, dropping the last
/// application whose removal would relieve that node.
/// </summary>
internal readonly struct PriorityListChoice : IChoice
{
    private const long Nobody = -1;

    private readonly Node[] nodes;
    private readonly Heaps held;

    // For each region, a tournament over its children: entry 1 is the last application that it can shed.
    // A child at or below its minimum enters Nobody, since a student leaving it frees nothing above.
    private readonly long[] tournaments;

    public PriorityListChoice(Market market)
    {
        var (quotas, tree, schools) = (market.Quotas, market.Quotas.Tree!, market.SchoolCount);
        held = new Heaps(Seats.Room(market, quotas.Capacity));
        nodes = new Node[tree.Root + 1];
        nodes[tree.Root] = new Node
        {
            Parent = -1,
            Last = Nobody,
            Capacity = quotas.HasMinimums ? market.StudentCount : int.MaxValue,
        };
        foreach (var index in tree.BottomUp)
        {
            ref var node = ref nodes[index];
            (node.Capacity, node.Minimum) =
                index < schools
                    ? (quotas.Capacity[index], quotas.Minimum[index])
                    : (quotas.Regions[index - schools].Capacity, quotas.Regions[index - schools].Minimum);
            node.Parent = tree.Parent[index];
            node.Last = Nobody;
            node.Slot = nodes[node.Parent].Children++;
            nodes[node.Parent].Need += Math.Max(node.Need, node.Minimum);
        }
        var size = 0;
        foreach (ref var node in nodes.AsSpan())
        {
            node.Tournament = size;
            size += 2 * node.Children;
        }
        tournaments = new long[size];
        Array.Fill(tournaments, Nobody);
    }

    public int Offer(int student, int school, int priority)
    {
        var application = Heaps.Entry(priority, school);
        var last = LastInTheWay(school, application);
        if (last == application)
            return student;
        var entry = Heaps.Entry(priority, student);
        var loser = Heaps.Item(last);
        if (loser == school)
        {
            var displaced = Heaps.Item(held.Exchange(school, entry));
            Update(school, 0);
            return displaced;
        }
        var rejected = Matching.None;
        if (last != Nobody)
        {
            rejected = Heaps.Item(held.Pop(loser));
            Update(loser, -1);
        }
        held.Push(school, entry);
        Update(school, 1);
        return rejected;
    }

    // The application to drop for this one, which may be itself, or Nobody if there is room.
    private long LastInTheWay(int school, long application)
    {
        var last = application;
        for (var index = school; index >= 0; index = nodes[index].Parent)
        {
            ref var node = ref nodes[index];
            if (node.Need < node.Minimum)
                break;
            last = Math.Max(last, node.Last);
            if (node.Need == node.Capacity)
                return last;
        }
        return Nobody;
    }

    private void Update(int school, int change)
    {
        var last = held.Count(school) == 0 ? Nobody : Heaps.Entry(Heaps.Order(held.Top(school)), school);
        for (var index = school; ; index = nodes[index].Parent)
        {
            ref var node = ref nodes[index];
            var before = Math.Max(node.Need, node.Minimum);
            node.Need += change;
            node.Last = last;
            if (node.Parent < 0)
                return;
            change = Math.Max(node.Need, node.Minimum) - before;
            ref var parent = ref nodes[node.Parent];
            var games = tournaments.AsSpan(parent.Tournament, 2 * parent.Children);
            var game = parent.Children + node.Slot;
            last = node.Need > node.Minimum ? last : Nobody;
            games[game] = last;
            for (; game > 1; game /= 2)
            {
                last = Math.Max(last, games[game ^ 1]);
                games[game / 2] = last;
            }
        }
    }

    private struct Node
    {
        /// <summary>The last application below it whose removal would lower its need.</summary>
        public long Last;

        /// <summary>The students kept at a school; for a region, the sum over its children of need or minimum, whichever is more.</summary>
        public int Need;
        public int Minimum;
        public int Capacity;
        public int Parent;
        public int Children;

        /// <summary>Its position among its parent's children.</summary>
        public int Slot;

        /// <summary>Where its own tournament starts.</summary>
        public int Tournament;
    }
}
