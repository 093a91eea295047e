using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>The seats of each school in groups, each a heap: one for each type that has a number there, and last a general one.</summary>
internal sealed class TypeGroups
{
    private readonly Roster roster;

    // School c owns the groups start[c]..start[c + 1], in ascending order of type.
    private readonly int[] start;
    private readonly int[] types;

    /// <param name="market">Gives the types, and the capacities, which are the seats of the general groups.</param>
    /// <param name="seatsByType">For each school, seats for some types. Of two numbers for one type the lower counts.</param>
    public TypeGroups(Market market, Reserve[][] seatsByType)
    {
        roster = market.Roster;
        start = new int[market.SchoolCount + 1];
        types = new int[market.SchoolCount + seatsByType.Sum(atSchool => atSchool.Length)];
        Seats = new int[types.Length];
        var group = 0;
        for (var school = 0; school < market.SchoolCount; school++)
        {
            Reserve[] sorted = [.. seatsByType[school]];
            Array.Sort(sorted, (first, second) => (first.Type, first.Seats).CompareTo((second.Type, second.Seats)));
            foreach (var (type, seats) in sorted)
            {
                if (group > start[school] && types[group - 1] == type)
                    continue;
                types[group] = type;
                Seats[group++] = seats;
            }
            Seats[group++] = market.Quotas.Capacity[school];
            start[school + 1] = group;
        }
        Held = new Heaps(Room(market));
    }

    /// <summary>Of each group.</summary>
    public int[] Seats { get; }

    /// <summary>For each group, its students by priority.</summary>
    public Heaps Held { get; }

    public int First(int school) => start[school];

    public int General(int school) => start[school + 1] - 1;

    /// <summary>The group of her type at the school, or else the general one.</summary>
    public int Of(int student, int school)
    {
        var position = types.AsSpan(First(school)..General(school)).BinarySearch(roster.TypeOf(student));
        return position >= 0 ? First(school) + position : General(school);
    }

    public bool IsFull(int group) => Held.Count(group) >= Seats[group];

    // No group holds more than can apply to it, which keeps the memory linear in the lists. Anyone can reach a general group.
    private int[] Room(Market market)
    {
        var room = new int[Seats.Length];
        for (var student = 0; student < market.StudentCount; student++)
        {
            foreach (var school in market.Preferences[student])
            {
                var (own, general) = (Of(student, school), General(school));
                room[general] = Math.Min(room[general] + 1, Seats[general]);
                if (own != general)
                    room[own] = Math.Min(room[own] + 1, Seats[own]);
            }
        }
        return room;
    }
}
