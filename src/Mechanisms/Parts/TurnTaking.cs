using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// The choice rule of fda and esda. Each school keeps its reserved seats; beyond them the schools of a pool take
/// turns. A school's k-th seat beyond its reserve thus comes at (k, school) in one fixed order, and a pool that
/// is over its limit gives up the last seat in that order, which a heap finds without redoing the turns.
/// </summary>
internal readonly struct TurnTaking : IChoice
{
    public const int NoPool = -1;

    private readonly int[] capacity,
        reserved,
        poolOf,
        limit;
    private readonly Heaps held,
        turns;
    private readonly bool reserveCounts;

    /// <param name="market">Gives the capacities.</param>
    /// <param name="reserved">For each school, the seats it fills before any turn.</param>
    /// <param name="poolOf">For each school, its pool or <see cref="NoPool"/>.</param>
    /// <param name="limit">For each pool, its seats.</param>
    /// <param name="reserveCounts">Whether filled reserved seats count toward the limit.</param>
    public TurnTaking(Market market, int[] reserved, int[] poolOf, int[] limit, bool reserveCounts)
    {
        capacity = market.Quotas.Capacity;
        this.reserved = reserved;
        this.poolOf = poolOf;
        this.limit = limit;
        this.reserveCounts = reserveCounts;
        var room = Seats.Room(market, capacity);
        var poolRoom = new int[limit.Length];
        for (var school = 0; school < room.Length; school++)
        {
            if (poolOf[school] is not NoPool and var pool)
                poolRoom[pool] = Math.Min(poolRoom[pool] + room[school], limit[pool]);
        }
        held = new Heaps(room);
        turns = new Heaps(poolRoom);
    }

    public int Offer(int student, int school, int priority)
    {
        var entry = Heaps.Entry(priority, student);
        var count = held.Count(school);
        var pool = poolOf[school];
        if (count >= capacity[school])
            return Heaps.Item(held.Exchange(school, entry));
        var loser = Matching.None;
        if (pool != NoPool && (reserveCounts || count >= reserved[school]))
        {
            // A reserved seat has a negative turn, and the reserves fit the limit, so it is never the last.
            var seat = Heaps.Entry(count - reserved[school], school);
            if (turns.Count(pool) < limit[pool])
                turns.Push(pool, seat);
            else
                loser = Heaps.Item(turns.Exchange(pool, seat));
        }
        if (loser == school)
            return Heaps.Item(held.Exchange(school, entry));
        held.Push(school, entry);
        return loser == Matching.None ? Matching.None : Heaps.Item(held.Pop(loser));
    }
}
