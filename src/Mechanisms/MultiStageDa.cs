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
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var order = market.SchoolLists.Master.Items;
        int[] capacity = [.. market.Quotas.Capacity];
        int[] minimum = [.. market.Quotas.Minimum];
        int[] applicants = [.. order];
        var run = new RunningDa(market, capacity, trace);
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
            run.Admit(applicants.AsSpan(first..end));
            foreach (var student in order.AsSpan(first..end))
            {
                if (run.SchoolOf[student] is not Matching.None and var school)
                {
                    var met = Math.Min(run.Settle(school), minimum[school]);
                    minimum[school] -= met;
                    heldBack -= met;
                }
            }
        }
        return run.SchoolOf;
    }
}
