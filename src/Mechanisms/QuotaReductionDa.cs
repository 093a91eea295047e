using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>After Yahiro et al. (2020): caps start as high as the ratio allows, and fall in turn until the outcome meets it.</summary>
internal sealed class QuotaReductionDa()
    : Mechanism(
        new(
            "qrda",
            "quota-reduction deferred acceptance",
            Handles: [ConstraintKinds.Ratio],
            Guarantees: Properties.Strategyproof | Properties.Fair,
            CanFail: Properties.StronglyNonwasteful,
            Reads.Priorities | Reads.SchoolOrder
        )
        {
            AlsoGuarantees = ["dominates:acda"],
        }
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation)
    {
        if (market.Quotas.Ratio is not { } ratio)
            return StudentProposingDa.Under(market, market.Quotas.Capacity, trace);
        var caps = new int[market.SchoolCount];
        Array.Fill(caps, ratio.LargestLoad(market.StudentCount, market.SchoolCount));
        var run = new RunningDa(market, caps, trace);
        trace?.Stage = 1;
        run.Admit([.. Enumerable.Range(0, market.StudentCount)]);
        var spread = new Spread(run, market);

        // The caps would reach those of acda, which meet the ratio. Until then they hold everyone, so she finds a seat.
        var school = 0;
        while (!ratio.Allows(spread.Least, spread.Greatest))
        {
            school = (school == 0 ? caps.Length : school) - 1;
            caps[school]--;
            if (run.Held(school) <= caps[school])
                continue;
            trace?.Stage += 1;
            var student = run.RejectLowest(school);
            spread.Change(from: run.Held(school) + 1, to: run.Held(school));
            var grown = run.Admit(student);
            spread.Change(from: run.Held(grown) - 1, to: run.Held(grown));
        }
        return run.SchoolOf;
    }

    /// <summary>The least and the greatest load, as loads change by one.</summary>
    private sealed class Spread
    {
        private readonly int[] schoolsWithLoad;

        public Spread(RunningDa run, Market market)
        {
            schoolsWithLoad = new int[market.StudentCount + 1];
            Least = market.StudentCount;
            for (var school = 0; school < market.SchoolCount; school++)
                Count(run.Held(school));
        }

        public int Least { get; private set; }

        public int Greatest { get; private set; }

        public void Change(int from, int to)
        {
            Count(to);
            schoolsWithLoad[from]--;
            if (schoolsWithLoad[from] > 0)
                return;
            if (Least == from)
                Least = to;
            if (Greatest == from)
                Greatest = to;
        }

        private void Count(int load)
        {
            schoolsWithLoad[load]++;
            Least = Math.Min(Least, load);
            Greatest = Math.Max(Greatest, load);
        }
    }
}
