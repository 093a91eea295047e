using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>After Abdulkadiroğlu and Sönmez (2003): a school goes down its applicants and passes over one whose type is at its cap.</summary>
internal sealed class QuotaDa()
    : Mechanism(
        new(
            "quota-da",
            "deferred acceptance with caps by type",
            Handles: [ConstraintKinds.TypeCaps],
            Guarantees: Properties.Strategyproof | Properties.StronglyNonwasteful,
            CanFail: Properties.Fair,
            Reads.Priorities | Reads.Types
        )
        {
            AlsoGuarantees = ["fair-within-types"],
        }
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var quotas = market.Quotas;
        var caps = Array.ConvertAll(quotas.RegionsOf, regions =>
            Array.ConvertAll(regions, region => new Reserve(
                quotas.Regions[region].Type,
                quotas.Regions[region].Capacity
            ))
        );
        return DeferredAcceptance.Run(market, new Choice(new TypeGroups(market, caps), [.. quotas.Capacity]), trace);
    }

    private readonly struct Choice(TypeGroups groups, int[] room) : IChoice
    {
        public int Offer(int student, int school, int priority)
        {
            var (entry, own) = (Heaps.Entry(priority, student), groups.Of(student, school));
            if (!groups.IsFull(own) && room[school] > 0)
            {
                groups.Held.Push(own, entry);
                room[school]--;
                return Matching.None;
            }

            // At her type's cap she competes within her type, and otherwise with everyone at the school.
            var loser = groups.IsFull(own) ? own : GroupOfLowest(school, own, entry);
            if (loser == own)
                return Heaps.Item(groups.Held.Exchange(own, entry));
            groups.Held.Push(own, entry);
            return Heaps.Item(groups.Held.Pop(loser));
        }

        private int GroupOfLowest(int school, int own, long entry)
        {
            var (lowest, found) = (entry, own);
            for (var group = groups.First(school); group <= groups.General(school); group++)
            {
                if (groups.Held.Count(group) > 0 && groups.Held.Top(group) > lowest)
                    (lowest, found) = (groups.Held.Top(group), group);
            }
            return found;
        }
    }
}
