using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>After Hafalir, Yenmez and Yildirim (2013): a school first keeps the best of each type up to its reserve, then fills by priority.</summary>
internal sealed class ReserveDa()
    : Mechanism(
        new(
            "reserve-da",
            "deferred acceptance with reserves",
            Handles: [],
            Guarantees: Properties.Strategyproof | Properties.Nonwasteful,
            CanFail: Properties.Fair,
            Reads.Priorities | Reads.Types
        )
        {
            AlsoGuarantees = ["fair-within-types"],
        }
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation) =>
        DeferredAcceptance.Run(market, new Choice(new TypeGroups(market, market.Quotas.Reserves)), trace);

    /// <summary>The general group has the seats that no reserve has filled yet.</summary>
    private readonly struct Choice(TypeGroups groups) : IChoice
    {
        public int Offer(int student, int school, int priority)
        {
            var entry = Heaps.Entry(priority, student);
            var (own, general) = (groups.Of(student, school), groups.General(school));
            if (own != general && !groups.IsFull(own))
            {
                groups.Held.Push(own, entry);
                groups.Seats[general]--;
                return groups.Held.Count(general) > groups.Seats[general]
                    ? Heaps.Item(groups.Held.Pop(general))
                    : Matching.None;
            }

            // Whoever of her type is left without a reserved seat competes for a general one.
            if (own != general)
                entry = groups.Held.Exchange(own, entry);
            if (groups.IsFull(general))
                return Heaps.Item(groups.Held.Exchange(general, entry));
            groups.Held.Push(general, entry);
            return Matching.None;
        }
    }
}
