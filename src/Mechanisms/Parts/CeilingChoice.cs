using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// The choice rule of plda under M♮-convex ceilings. As in <see cref="PriorityListChoice"/> the sets that can be kept form a
/// matroid, so an application that does not fit displaces the last of those whose removal would let it.
/// </summary>
internal readonly struct CeilingChoice(Market market, CancellationToken cancellation) : IChoice
{
    private readonly Heaps held = new(Seats.Room(market, market.Quotas.Capacity));
    private readonly CeilingLoads loads = new(market.Quotas, cancellation);
    private readonly List<int> givers = [];

    public int Offer(int student, int school, int priority)
    {
        var entry = Heaps.Entry(priority, student);
        if (held.Count(school) == market.Quotas.Capacity[school])
            return Heaps.Item(held.Exchange(school, entry));
        var rejected = Matching.None;
        if (!loads.AllowsMove(Matching.None, school))
        {
            var loser = SchoolOfLast(school, priority);
            if (loser == school)
                return Heaps.Item(held.Exchange(school, entry));
            rejected = Heaps.Item(held.Pop(loser));
            loads.Remove(loser);
        }
        held.Push(school, entry);
        loads.Add(school);
        return rejected;
    }

    // Applications stand in the order of priority, then school.
    private int SchoolOfLast(int school, int priority)
    {
        loads.FindGivers(school, givers);
        givers.Add(school);
        var last = Heaps.Entry(priority, school);
        foreach (var giver in givers)
        {
            if (held.Count(giver) > 0)
                last = Math.Max(last, Heaps.Entry(Heaps.Order(held.Top(giver)), giver));
        }
        return Heaps.Item(last);
    }
}
