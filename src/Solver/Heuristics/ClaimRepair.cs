using Constrained.Markets;
using Constrained.Mechanisms;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Local search for a fair matching with few claims. plda stays fair when a school's applications are shifted along its
/// priority list, so a move picks one claim and shifts the school claimed forward, or the claimant's own school back.
/// </summary>
internal sealed class ClaimRepair : IMethod
{
    // Shifted priorities must stay positive.
    private const int Middle = 1 << 29;

    // The chance of keeping a move, for each claim that it adds.
    private const double Tolerance = 0.4;

    // In a sparse market the other methods' first turns take seconds, so repair gets as long.
    private static readonly Share WhenSparse = Share.WhileImproving(30);

    // Elsewhere it sits out the first slice, in which the cutoff search often ends.
    private static readonly Share WhenDense = Share.WhileImproving(0.5).Late();

    private readonly Workspace workspace;
    private readonly Market market;
    private readonly SeededRandom random = new(2);
    private readonly int[] shift;
    private Audit current;
    private List<Violation> claims = [];
    private int fewest = int.MaxValue;

    public ClaimRepair(Workspace workspace)
    {
        this.workspace = workspace;
        market = workspace.Goal.Market;
        shift = [.. Enumerable.Repeat(Middle, market.SchoolCount)];
        current = Outcome();

        // With minimums and short lists plda may be infeasible, and then there is nothing to repair.
        if (current.Feasible)
            MoveTo(current);
    }

    public static Method Method { get; } =
        new(
            Methods.Heuristics,
            Handles,
            workspace => workspace.Goal.IsSparse ? WhenSparse : WhenDense,
            workspace => new ClaimRepair(workspace)
        );

    /// <summary>Goes on until so much work has brought no new record.</summary>
    public void Run(long work)
    {
        var patience = work / Annealing.WorkOfStep(market, settlesClaims: false);
        var left = patience;
        while (left > 0 && claims.Count > 0 && workspace.IsOpen)
        {
            var record = fewest;
            Move(claims[random.Below(claims.Count)]);
            left = fewest < record ? patience : left - 1;
        }
    }

    // Under minimums alone it does no better than annealing the caps.
    private static bool Handles(Goal goal) =>
        Scope.NestedQuotas.Covers(goal)
        && goal.Market.Quotas.Kinds.HasFlag(ConstraintKinds.RegionalCaps)
        && goal.Required.Has(Properties.Fair)
        && (
            goal.Objective is null
                ? goal.Required.Has(Properties.StronglyNonwasteful)
                : goal.Minimizes(Measure.ClaimingStudents)
        );

    private void Move(Violation claim)
    {
        var student = claim.Student!.Value.Index;
        var wanted = claim.School!.Value.Index;
        var own = current.Matching.SchoolIndex[student];

        // Closing the gap between her two applications settles the claim, but a smaller or a larger step may disturb less.
        var gap = own == Matching.None ? 1 : Math.Max(1, Position(student, wanted) - Position(student, own));
        var step = 1 + (long)(random.Uniform() * gap * (1 << random.Below(3)));
        var (school, change) = own == Matching.None || random.Below(2) == 0 ? (wanted, -step) : (own, step);
        var before = shift[school];
        shift[school] = (int)Math.Clamp(before + change, 0, 2L * Middle);
        var outcome = Outcome();
        if (outcome.Feasible && Tolerates(outcome.ClaimingStudents - current.ClaimingStudents))
            MoveTo(outcome);
        else
            shift[school] = before;
    }

    private bool Tolerates(int moreClaims) =>
        Enumerable.Range(0, Math.Max(0, moreClaims)).All(_ => random.Uniform() < Tolerance);

    private void MoveTo(Audit audit)
    {
        current = audit;
        claims = [.. audit.AgainstOnly(Properties.StronglyNonwasteful)];
        fewest = Math.Min(fewest, audit.ClaimingStudents);
    }

    private int Position(int student, int school) =>
        market.PairPriority[market.Preferences.IndexOf(student, school)] + shift[school];

    private Audit Outcome()
    {
        var schoolOf = DeferredAcceptance.Run(market, new Shifted(new PriorityListChoice(market), shift), null);
        var audit = Audit.Of(new Matching(market, schoolOf));
        workspace.Incumbent.Consider(audit);
        return audit;
    }

    private readonly struct Shifted(PriorityListChoice choice, int[] shift) : IChoice
    {
        public int Offer(int student, int school, int priority) =>
            choice.Offer(student, school, priority + shift[school]);
    }
}
