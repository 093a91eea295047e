using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>The plain choice rule: each school holds its best applicants up to a capacity.</summary>
/// <param name="market">Bounds the memory.</param>
/// <param name="capacity">Read at each offer, so the caller may lower it, though not below what the school holds.</param>
internal readonly struct Seats(Market market, int[] capacity) : IChoice
{
    /// <summary>For each school, its students by priority.</summary>
    public Heaps Held { get; } = new(Room(market, capacity));

    /// <summary>For each school a bound on the students it can hold, such that the sum is linear in the lists.</summary>
    public static int[] Room(Market market, int[] capacity)
    {
        var room = new int[capacity.Length];
        long total = 0;
        for (var school = 0; school < room.Length; school++)
        {
            room[school] = Math.Min(capacity[school], market.StudentCount);
            total += room[school];
        }
        if (total <= market.PairPriority.Length)
            return room;
        Array.Clear(room);
        foreach (var school in market.Preferences.Items)
            room[school] = Math.Min(room[school] + 1, capacity[school]);
        return room;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offer(int student, int school, int priority)
    {
        if (Held.Count(school) >= capacity[school])
            return Heaps.Item(Held.Exchange(school, Heaps.Entry(priority, student)));
        Held.Push(school, Heaps.Entry(priority, student));
        return Matching.None;
    }

    /// <summary>Gives the school's students their seats for good, and returns how many they are.</summary>
    public int Finalise(int school)
    {
        var taken = Held.Count(school);
        capacity[school] -= taken;
        Held.Clear(school);
        return taken;
    }
}
