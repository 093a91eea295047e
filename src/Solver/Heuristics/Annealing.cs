using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Simulated annealing over fair matchings. Each is the outcome of DA under some artificial caps and some
/// tie-breaking, so those are what a move changes. Where only waste is forbidden, claims are then granted.
/// </summary>
internal sealed class Annealing : IMethod
{
    // Temperatures, in units of the objective. Moving a seat changes it by far more than redrawing one student's ties.
    private const double HottestForCaps = 2;
    private const double HottestForTies = 0.1;
    private const double Coldest = 0.05;

    // Missing the goal once costs as much as this many students at their worst.
    private const double MissWeight = 3;

    private static readonly Share Usual = new(First: 0.5, Least: 1 / 32.0, Most: 1);

    private readonly Workspace workspace;
    private readonly Goal goal;
    private readonly Market market;
    private readonly MatchingMeasure objective;
    private readonly SeededRandom random = new(1);
    private readonly Redrawing ties;
    private readonly int[] caps;
    private readonly int[] withSeats;
    private readonly bool movesCaps;
    private readonly bool movesTies;
    private double current = double.PositiveInfinity;

    private Annealing(Workspace workspace)
    {
        this.workspace = workspace;
        goal = workspace.Goal;
        market = goal.Market;
        objective = goal.Objective!;
        movesCaps = market.Quotas.Kinds != ConstraintKinds.None;
        movesTies = goal.HasTies;
        ties = new Redrawing(market, random);
        withSeats = [.. Enumerable.Range(0, market.SchoolCount).Where(school => market.Quotas.Capacity[school] > 0)];
        var loads = movesCaps ? workspace.Starts.Select(start => start.Placement.InSchool) : [];
        caps = [.. loads.Append(market.Quotas.Capacity).MinBy(Energy)!];
    }

    public static Method Method { get; } =
        new(
            Methods.Heuristics,
            Handles,
            workspace => workspace.Goal.IsSmall ? Usual.Late() : Usual,
            workspace => new Annealing(workspace)
        );

    private bool SettlesClaims => goal.ForbidsWaste && !goal.Required.Has(Properties.Fair);

    /// <summary>What one run of DA and its audit cost, in the units of <see cref="Pace"/>.</summary>
    public static long WorkOfStep(Market market, bool settlesClaims) =>
        ((settlesClaims ? 100L : 15L) * market.StudentCount) + (4L * market.SchoolCount) + 500;

    /// <summary>Cools once.</summary>
    public void Run(long work)
    {
        var steps = work / WorkOfStep(market, SettlesClaims);
        var hottest = movesCaps ? HottestForCaps : HottestForTies;
        for (var left = steps; left > 0 && workspace.IsOpen; left--)
        {
            if (Move() is not { } undo)
                continue;
            var energy = Energy(caps);
            if (Accepts(energy - current, Coldest + (hottest * left / steps)))
                current = energy;
            else
                undo();
        }
    }

    // Where only ties leave a choice, the walk over cutoffs does far better.
    private static bool Handles(Goal goal) =>
        Scope.AnyRegions.Covers(goal)
        && goal.Objective is not null
        && goal.Market.StudentCount > 0
        && goal.Market.Quotas.Capacity.Any(seats => seats > 0)
        && (goal.Market.Quotas.Kinds != ConstraintKinds.None || (goal.HasTies && !CutoffWalk.Method.Handles(goal)));

    private static double Square(double value) => value * value;

    // (1 + x / 8)^8 stands in for the usual exponential, whose last bits differ between platforms.
    private bool Accepts(double rise, double temperature) =>
        rise <= 0 || random.Uniform() * Square(Square(Square(1 + (rise / (8 * temperature))))) < 1;

    // Returns what undoes the move, or null if it changed nothing.
    private Action? Move() =>
        movesCaps && (!movesTies || random.Below(2) == 0)
            ? MoveSeats()
            : ties.Redraw(random.Below(market.StudentCount));

    // The objective, with a penalty for each way in which the goal is missed.
    private double Energy(int[] under)
    {
        var schoolOf = DeferredAcceptance.Run(ties.Strict, new Seats(ties.Strict, under), null);
        if (SettlesClaims)
            ClaimSettlement.Settle(market, schoolOf);
        var audit = Audit.Of(new Matching(market, schoolOf));
        workspace.Incumbent.Consider(audit);
        var missed =
            audit.Against(goal.Required).Sum(witness => witness.Student is null ? (long)market.StudentCount : 1)
            + goal.Settled.Sum(settled => Math.Max(0, audit.ValueOf(settled.Measure) - settled.Value))
            + Math.Max(0, audit.WorstRank - goal.WorstRank)
            + (goal.Required.Has(Properties.EveryoneAssigned) ? audit.Unassigned : 0);
        var worstOfStudent = goal.Minimizes(Measure.RankSum) ? market.SchoolCount : 1;
        return audit.ValueOf(objective) + (MissWeight * missed * worstOfStudent);
    }

    // Takes a seat, adds one, moves one, or moves all that can be moved.
    private Action? MoveSeats()
    {
        var from = withSeats[random.Below(withSeats.Length)];
        var to = withSeats[random.Below(withSeats.Length)];
        var fromBefore = Math.Min(caps[from], market.StudentCount);
        var toBefore = caps[to];
        var spare = fromBefore - market.Quotas.Minimum[from];
        var room = Math.Min(market.Quotas.Capacity[to], market.StudentCount) - toBefore;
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
        caps[from] = fromBefore - taken;
        caps[to] = toBefore + given;
        return () => (caps[from], caps[to]) = (fromBefore, toBefore);
    }
}
