using System.Numerics;
using System.Runtime.CompilerServices;
using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// The rule of <see cref="Seats"/> without heaps, for schools that each have their own strict list: a bit for each
/// entry of the lists says who is held. Once a school is full its cutoff only moves up, so an offer takes constant time.
/// </summary>
internal readonly struct ListedSeats : IChoice
{
    private readonly (int Start, int Room, int Lowest)[] schools;
    private readonly ulong[] held;
    private readonly int[] students;

    public ListedSeats(RankedLists priorities, int[] capacity)
    {
        schools = new (int, int, int)[capacity.Length];
        held = new ulong[(priorities.Items.Length / 64) + 1];
        students = priorities.Items;
        for (var school = 0; school < schools.Length; school++)
            schools[school] = (priorities.Start[school], capacity[school], -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offer(int student, int school, int priority)
    {
        ref var state = ref schools[school];
        var entry = state.Start + priority;
        var lowest = state.Lowest;
        if (state.Room == 0 && entry > lowest)
            return student;
        held[entry >> 6] |= 1UL << entry;
        if (state.Room > 0)
        {
            state.Room--;
            state.Lowest = Math.Max(lowest, entry);
            return Matching.None;
        }

        // The new entry lies before the old lowest, so the scan stops within this school's list.
        var word = lowest >> 6;
        var bits = held[word] & ((1UL << lowest) - 1);
        while (bits == 0)
            bits = held[--word];
        state.Lowest = (word << 6) + BitOperations.Log2(bits);
        return students[lowest];
    }
}
