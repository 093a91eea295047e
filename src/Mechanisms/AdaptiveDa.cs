using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>
/// After Goto et al. (2017): students join a run of deferred acceptance in master-list order. When a cap blocks a school,
/// those who have joined are settled, and the rest start a new stage without that school.
/// </summary>
internal sealed class AdaptiveDa()
    : Mechanism(
        new(
            "ada",
            "adaptive deferred acceptance",
            Handles: [ConstraintKinds.AnyRegionalCaps | ConstraintKinds.Ceilings],
            Guarantees: Properties.Strategyproof | Properties.StronglyNonwasteful | Properties.MasterListFair,
            CanFail: Properties.Fair,
            Reads.Priorities | Reads.MasterList
        )
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        var order = market.SchoolLists.Master.Items;
        var caps = MostAlone(market.Quotas);
        var run = new RunningDa(market, caps, trace);
        var headroom = new Headroom(market.Quotas, cancellation);
        var settled = 0;
        trace?.Stage = 1;
        for (var joined = 1; joined <= order.Length; joined++)
        {
            var grown = run.Admit(order[joined - 1]);
            var shut = grown == Matching.None ? [] : headroom.Add(grown);
            if (!AnyBelowCap(shut, run, caps))
                continue;
            foreach (var student in order.AsSpan(settled..joined))
            {
                if (run.SchoolOf[student] != Matching.None)
                    run.Settle(run.SchoolOf[student]);
            }
            foreach (var school in shut)
                caps[school] = 0;
            settled = joined;
            trace?.Stage += 1;
        }
        return run.SchoolOf;
    }

    // A school that is shut at its cap is merely full: it still exchanges students, and blocks nothing.
    private static bool AnyBelowCap(ReadOnlySpan<int> shut, RunningDa run, int[] caps)
    {
        foreach (var school in shut)
        {
            if (run.Held(school) < caps[school])
                return true;
        }
        return false;
    }

    /// <summary>The most that each school can hold with all others empty.</summary>
    private static int[] MostAlone(Quotas quotas)
    {
        var most = new int[quotas.Capacity.Length];
        for (var school = 0; school < most.Length; school++)
        {
            var highestCeiling = quotas.Ceilings.Length == 0 ? int.MaxValue : 0;
            foreach (var ceiling in quotas.Ceilings)
                highestCeiling = Math.Max(highestCeiling, ceiling[school]);
            most[school] = Math.Min(quotas.Capacity[school], highestCeiling);
            foreach (var region in quotas.RegionsOf[school])
                most[school] = Math.Min(most[school], quotas.Regions[region].Capacity);
        }
        return most;
    }
}
