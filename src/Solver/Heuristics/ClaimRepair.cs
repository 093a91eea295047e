using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Local search for a fair matching with few claims. plda stays fair when a school's applications are shifted along its
/// priority list, so a move picks one claim and shifts the school claimed forward, or the claimant's own school back.
/// </summary>
internal sealed class ClaimRepair
{
    // Shifted priorities must stay positive.
    private const int Middle = 1 << 29;

    // The chance of keeping a move, for each claim that it adds.
    private const double Tolerance = 0.4;

    private readonly Incumbent incumbent;
    private readonly Market market;
    private readonly SeededRandom random = new(2);
    private readonly int[] shift;
    private Audit current;
    private List<Violation> claims = [];
    private int fewest = int.MaxValue;

    public ClaimRepair(Incumbent incumbent)
    {
        (this.incumbent, market) = (incumbent, incumbent.Goal.Market);
        shift = [.. Enumerable.Repeat(Middle, market.SchoolCount)];
        MoveTo(current = Outcome());
    }

    // Under minimums alone it does no better than annealing the caps.
    public static bool Handles(Goal goal) =>
        goal.Market.Quotas.Tree is not null
        && goal.Market.Quotas.Kinds.HasFlag(ConstraintKinds.RegionalCaps)
        && goal.Required.Has(Properties.Fair)
        && (
            goal.Objective is null
                ? goal.Required.Has(Properties.StronglyNonwasteful)
                : goal.Objective == Measure.ClaimingStudents
        );

    /// <summary>Goes on until so much work, in the units of <see cref="CutoffRules.Work"/>, has brought no new record. True if it set one.</summary>
    public bool Run(long patience, CancellationToken stop)
    {
        var (steps, atStart) = (patience / LocalSearch.WorkOfStep(market, settlesClaims: false), fewest);
        var left = steps;
        while (left > 0 && claims.Count > 0 && !incumbent.IsProved && !stop.IsCancellationRequested)
        {
            var record = fewest;
            Move(claims[random.Below(claims.Count)]);
            left = fewest < record ? steps : left - 1;
        }
        return fewest < atStart;
    }

    private void Move(Violation claim)
    {
        var (student, wanted) = (claim.Student!.Value.Index, claim.School!.Value.Index);
        var own = current.Matching.SchoolIndex[student];

        // Closing the gap between her two applications settles the claim, but a smaller or a larger step may disturb less.
        var gap = own == Matching.None ? 1 : Math.Max(1, Position(student, wanted) - Position(student, own));
        var step = 1 + (long)(random.Uniform() * gap * (1 << random.Below(3)));
        var (school, change) = own == Matching.None || random.Below(2) == 0 ? (wanted, -step) : (own, step);
        var before = shift[school];
        shift[school] = (int)Math.Clamp(before + change, 0, 2 * Middle);
        var outcome = Outcome();
        if (
            outcome.Feasible
            && Enumerable
                .Range(0, Math.Max(0, outcome.ClaimingStudents - current.ClaimingStudents))
                .All(_ => random.Uniform() < Tolerance)
        )
        {
            MoveTo(outcome);
        }
        else
            shift[school] = before;
    }

    // With minimums and short lists plda may be infeasible, and then there is nothing to repair.
    private void MoveTo(Audit audit)
    {
        if (audit.Feasible)
        {
            (current, claims, fewest) = (
                audit,
                [.. audit.AgainstOnly(Properties.StronglyNonwasteful)],
                Math.Min(fewest, audit.ClaimingStudents)
            );
        }
    }

    private int Position(int student, int school) =>
        market.PairPriority[market.Preferences.IndexOf(student, school)] + shift[school];

    private Audit Outcome()
    {
        var audit = Audit.Of(
            new Matching(
                market,
                DeferredAcceptance.Run(market, new Shifted(new PriorityListChoice(market), shift), null)
            )
        );
        incumbent.Consider(audit);
        return audit;
    }

    private readonly struct Shifted(PriorityListChoice choice, int[] shift) : IChoice
    {
        public int Offer(int student, int school, int priority) =>
            choice.Offer(student, school, priority + shift[school]);
    }
}
