using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Simulated annealing over fair matchings. Each is the outcome of DA under some artificial caps and some
/// tie-breaking, so those are what a move changes. Where only waste is forbidden, claims are then granted.
/// </summary>
internal sealed class LocalSearch
{
    private readonly Incumbent incumbent;
    private readonly Market market;
    private readonly Measure objective;
    private readonly SeededRandom random = new(1);
    private readonly Redrawing ties;
    private readonly int[] caps,
        withSeats;
    private readonly bool movesCaps,
        movesTies;
    private double current = double.PositiveInfinity;

    public LocalSearch(Incumbent incumbent, Measure objective, IReadOnlyList<Audit> starts)
    {
        (this.incumbent, this.objective, market) = (incumbent, objective, incumbent.Goal.Market);
        (movesCaps, movesTies, ties) = (
            market.Quotas.Kinds != ConstraintKinds.None,
            incumbent.Goal.HasTies,
            new Redrawing(market, random)
        );
        withSeats = [.. Enumerable.Range(0, market.SchoolCount).Where(school => market.Quotas.Capacity[school] > 0)];
        var choices = starts
            .Where(_ => movesCaps)
            .Select(start => start.Placement.InSchool)
            .Append(market.Quotas.Capacity);
        caps = [.. choices.MinBy(Energy)!];
    }

    private bool SettlesClaims => incumbent.Goal.ForbidsWaste && !incumbent.Goal.Required.Has(Properties.Fair);

    /// <summary>What one run of DA and its audit cost, in the units of <see cref="CutoffRules.Work"/>.</summary>
    public static long WorkOfStep(Market market, bool settlesClaims) =>
        ((settlesClaims ? 100L : 15L) * market.StudentCount) + (4L * market.SchoolCount) + 500;

    /// <summary>Cools once, over about so much work in the units of <see cref="CutoffRules.Work"/>.</summary>
    public void Run(long work, CancellationToken stop)
    {
        if (market.StudentCount == 0 || withSeats.Length == 0 || !(movesCaps || movesTies))
            return;
        var steps = work / WorkOfStep(market, SettlesClaims);
        for (var left = steps; left > 0 && !incumbent.IsProved && !stop.IsCancellationRequested; left--)
        {
            if (
                (
                    movesCaps && (!movesTies || random.Below(2) == 0)
                        ? MoveSeats()
                        : ties.Redraw(random.Below(market.StudentCount))
                )
                is not { } undo
            )
            {
                continue;
            }

            var energy = Energy(caps);

            // A polynomial stands in for the usual exponential, whose last bits differ between platforms.
            var rise = 1 + ((energy - current) / (8 * (0.05 + ((movesCaps ? 2.0 : 0.1) * left / steps))));
            if (energy <= current || random.Uniform() * Square(Square(Square(rise))) < 1)
                current = energy;
            else
                undo();
        }
    }

    private static double Square(double value) => value * value;

    // The objective, with a penalty for each way in which the goal is missed.
    private double Energy(int[] under)
    {
        var (goal, schoolOf) = (
            incumbent.Goal,
            DeferredAcceptance.Run(ties.Strict, new Seats(ties.Strict, under), null)
        );
        if (SettlesClaims)
            ClaimSettlement.Settle(market, schoolOf);
        var audit = Audit.Of(new Matching(market, schoolOf));
        incumbent.Consider(audit);
        var missed =
            audit.Against(goal.Required).Sum(witness => witness.Student is null ? (long)market.StudentCount : 1)
            + goal.Settled.Sum(settled => Math.Max(0, audit.ValueOf(settled.Measure) - settled.Value))
            + Math.Max(0, audit.WorstRank - goal.WorstRank)
            + (goal.Required.Has(Properties.EveryoneAssigned) ? audit.Unassigned : 0);
        return audit.ValueOf(objective) + (3.0 * missed * (objective == Measure.RankSum ? market.SchoolCount : 1));
    }

    // Takes a seat, adds one, moves one, or moves all that can be moved.
    private Action? MoveSeats()
    {
        var (quotas, from, to) = (
            market.Quotas,
            withSeats[random.Below(withSeats.Length)],
            withSeats[random.Below(withSeats.Length)]
        );
        var (fromBefore, toBefore) = (Math.Min(caps[from], market.StudentCount), caps[to]);
        var (spare, room) = (
            fromBefore - quotas.Minimum[from],
            Math.Min(quotas.Capacity[to], market.StudentCount) - toBefore
        );
        var movable = Math.Min(spare, room);
        var (taken, given) = random.Below(8) switch
        {
            0 => (Math.Min(spare, 1), 0),
            1 => (0, Math.Min(room, 1)),
            < 5 => (Math.Min(movable, 1), Math.Min(movable, 1)),
            _ => (movable, movable),
        };
        if (from == to || Math.Min(taken, given) < 0 || taken + given == 0)
            return null;
        (caps[from], caps[to]) = (fromBefore - taken, toBefore + given);
        return () => (caps[from], caps[to]) = (fromBefore, toBefore);
    }
}
