using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>Multi-stage DA: each stage holds back, from the end of the master list, enough students for the unmet minimums.</summary>
internal sealed class MultiStageDa()
    : Mechanism(
        new(
            "msda",
            "multi-stage deferred acceptance",
            Handles: [ConstraintKinds.SchoolMinimums],
            Guarantees: Properties.Strategyproof | Properties.Nonwasteful | Properties.MasterListFair,
            CanFail: Properties.Fair,
            Reads.Priorities | Reads.MasterList
        )
    )
{
    internal override int[] Assign(Market market, Trace? trace)
    {
        var order = market.SchoolLists.Master.Items;
        int[] capacity = [.. market.Quotas.Capacity],
            minimum = [.. market.Quotas.Minimum],
            applicants = [.. order];
        var (next, schoolOf) = (market.Preferences.Start[..^1], Matching.Empty(order.Length));
        var seats = new Seats(market, capacity);
        var heldBack = (int)market.Quotas.MinimumSum;

        // A stage touches only its own students' schools, since there can be a stage for every student.
        for (int first = 0, end; first < order.Length; first = end)
        {
            end = order.Length - heldBack;
            if (end == first)
            {
                minimum.CopyTo(capacity, 0);
                end = order.Length;
            }
            trace?.Stage += 1;
            DeferredAcceptance.Run(market, seats, applicants.AsSpan(first..end), next, schoolOf, trace);
            foreach (var student in order.AsSpan(first..end))
            {
                if (schoolOf[student] is not Matching.None and var school)
                {
                    var met = Math.Min(seats.Finalise(school), minimum[school]);
                    minimum[school] -= met;
                    heldBack -= met;
                }
            }
        }
        return schoolOf;
    }
}
