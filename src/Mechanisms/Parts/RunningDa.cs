using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// Deferred acceptance that goes on when a student is added or a cap is lowered. Neither undoes a rejection, so going on
/// gives what a fresh run would.
/// </summary>
internal sealed class RunningDa(Market market, int[] caps, Trace? trace)
{
    private readonly Seats seats = new(market, caps);
    private readonly int[] next = market.Preferences.Start[..^1];
    private int lastGrown;

    public int[] SchoolOf { get; } = Matching.Empty(market.StudentCount);

    /// <summary>The students that the school holds and has not settled.</summary>
    public int Held(int school) => seats.Held.Count(school);

    /// <summary>Lets the students apply, and overwrites the span.</summary>
    public void Admit(Span<int> students) =>
        DeferredAcceptance.Run(market, new Watched(this), students, next, SchoolOf, trace);

    /// <summary>Lets one student apply. Returns the school whose load grows in the end, or <see cref="Matching.None"/>.</summary>
    public int Admit(int student)
    {
        lastGrown = Matching.None;
        Admit(new Span<int>(ref student));
        return lastGrown;
    }

    /// <summary>Removes the school's lowest student, and returns her.</summary>
    public int RejectLowest(int school)
    {
        var student = Heaps.Item(seats.Held.Pop(school));
        SchoolOf[student] = Matching.None;
        trace?.BeginRound();
        trace?.Reject(student, school);
        return student;
    }

    /// <summary>Gives the school's students their seats for good, lowers its cap by as many, and returns how many they are.</summary>
    public int Settle(int school) => seats.Finalise(school);

    private readonly struct Watched(RunningDa run) : IChoice
    {
        public int Offer(int student, int school, int priority)
        {
            var rejected = run.seats.Offer(student, school, priority);
            if (rejected == Matching.None)
                run.lastGrown = school;
            return rejected;
        }
    }
}
