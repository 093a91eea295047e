using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Immediate acceptance: in round k students apply to the k-th school they listed, and acceptance is final.</summary>
internal sealed class Boston()
    : Mechanism(
        new(
            "boston",
            "Boston mechanism",
            Handles: [],
            Guarantees: Properties.Nonwasteful,
            CanFail: Properties.Strategyproof | Properties.Fair,
            Reads.Priorities
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var lists = market.Preferences;
        var seats = new Seats(market, [.. market.Quotas.Capacity]);
        var schoolOf = Matching.Empty(market.StudentCount);
        var unplaced = Enumerable.Range(0, market.StudentCount).ToArray().AsSpan();
        for (var round = 0; !unplaced.IsEmpty; round++)
        {
            trace?.BeginRound();
            foreach (var student in unplaced)
            {
                if (round == lists.Length(student))
                    continue;
                var pair = lists.Start[student] + round;
                var school = lists.Items[pair];
                schoolOf[student] = school;
                trace?.Apply(student, school);
                var rejected = market.IsAcceptable(pair)
                    ? seats.Offer(student, school, market.PairPriority[pair])
                    : student;
                if (rejected == Matching.None)
                    continue;
                trace?.Reject(rejected, school);
                schoolOf[rejected] = Matching.None;
            }
            var waiting = 0;
            foreach (var student in unplaced)
            {
                if (schoolOf[student] != Matching.None)
                    seats.Finalise(schoolOf[student]);
                else if (round + 1 < lists.Length(student))
                    unplaced[waiting++] = student;
            }
            unplaced = unplaced[..waiting];
        }
        return schoolOf;
    }
}
