using Constrained.Markets;
using Constrained.Verification;
using Sum = System.Collections.Generic.IReadOnlyList<(int Literal, long Weight)>;

namespace Constrained.Solver;

/// <summary>A goal as a CP-SAT model.</summary>
internal sealed class GoalModel
{
    private readonly Goal goal;
    private readonly MatchingEncoding encoding;
    private readonly IGrounding? grounding;
    private readonly Dictionary<MatchingMeasure, Sum> terms = [];

    // For each student, the literal that excuses her envy, and her claims. False where the property is required.
    private readonly int[] envious;
    private readonly int[] claiming;

    /// <param name="goal">What to model.</param>
    /// <param name="ruledOut">For each pair, whether no matching sought holds it; null if nothing is known.</param>
    /// <param name="stop">Throws while the model is being built.</param>
    public GoalModel(Goal goal, bool[]? ruledOut, CancellationToken stop)
    {
        if (!Handles(goal))
            throw new InputException("the solver does not take these constraints and properties.");
        this.goal = goal;
        var formula = new Formula(stop);
        var required = goal.Required;
        // A student who can be moved alone is a Pareto improvement, and far cheaper to forbid than to cut off.
        if (required.Has(Properties.ParetoEfficient))
            required |= Properties.StronglyNonwasteful;
        var countsEnvy = goal.Counts(Measure.EnviousStudents) && !required.Has(Properties.Fair);
        var countsClaims = goal.Counts(Measure.ClaimingStudents) && !required.Has(Properties.StronglyNonwasteful);
        envious = Excuses(formula, countsEnvy);
        claiming = Excuses(formula, countsClaims);

        encoding = new MatchingEncoding(goal.Market, formula, Enforced, BeyondWorstRank(ruledOut), student =>
            !goal.MayLeaveOut(student)
        );
        if (countsEnvy)
            CutoffEncoding.Add(encoding);
        if (countsClaims)
            WasteEncoding.Add(encoding, strong: true);
        PropertyEncoding.Add(encoding, required, claimGuard: Formula.True);
        grounding = PropertyEncoding.Ground(encoding, goal, stop);
        foreach (var measure in goal.Measures)
            terms[measure] = TermsOf(measure);
    }

    /// <summary>Whether a solution may fail the goal. Every matching that meets it is a solution all the same.</summary>
    public bool IsRelaxed => grounding?.IsRelaxed == true;

    public static bool Handles(Goal goal) => MatchingEncoding.Handles(goal.Market) && PropertyEncoding.Handles(goal);

    /// <summary>A solver for the matchings that meet the goal and beat <paramref name="toBeat"/>, from which it starts.</summary>
    /// <param name="toBeat">The best matching known, if any.</param>
    /// <param name="stop">Throws while the model is being copied.</param>
    /// <param name="linearRows">Whether to add the rows that help only a search with linear programming.</param>
    public CpSat ToSolver(Audit? toBeat, CancellationToken stop, bool linearRows = false)
    {
        var solver = new CpSat(encoding.Linear, stop);
        if (linearRows)
            LinearRows.Add(encoding, goal, solver, stop);
        foreach (var (measure, value) in goal.Settled)
            solver.AddSum(SumOf(measure, linearRows), long.MinValue, value);
        if (goal.Objective is not { } objective)
            return solver;
        var sum = SumOf(objective, linearRows);
        solver.Minimize(sum);
        if (toBeat is null)
            return solver;
        solver.AddSum(sum, long.MinValue, toBeat.ValueOf(objective, stop) - 1);

        // A hint would draw the search away from the linear program's solution, which is the better guide.
        if (linearRows)
            return solver;
        var held = toBeat.Placement.PairOf.ToHashSet();
        var places = encoding.At.Select((at, pair) => held.Contains(pair) ? at : -at);
        solver.Hint(places.Where(literal => literal is not (Formula.True or Formula.False)));
        return solver;
    }

    public Matching Decode(bool[] values) => encoding.Decode(values);

    /// <summary>Cuts a solution that fails the goal off from all later solvers. False if there is nothing to cut.</summary>
    public bool Refine(bool[] values) => grounding?.Refine(Decode(values), values) == true;

    private int[] Excuses(Formula formula, bool counted) =>
        [.. Students.Select(student => counted && IsFree(student) ? formula.NewVariable() : Formula.False)];

    private IEnumerable<int> Students => Enumerable.Range(0, goal.Market.StudentCount);

    private bool IsFree(int student) => !goal.Market.Roster.IsFixed(student);

    private int Enforced(RequirementKind kind, int student, int school) =>
        kind switch
        {
            RequirementKind.NoEnvy => -envious[student],
            RequirementKind.NoClaim => -claiming[student],
            RequirementKind.Assigned when goal.MayLeaveOut(student) => Formula.False,
            _ => Formula.True,
        };

    private bool[]? BeyondWorstRank(bool[]? ruledOut)
    {
        if (goal.WorstRank > goal.Market.SchoolCount)
            return ruledOut;
        var lists = goal.Market.Preferences;
        var beyond = new bool[lists.Items.Length];
        foreach (var student in Students)
        {
            for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
                beyond[pair] = ruledOut?[pair] == true || lists.Rank(student, pair) >= goal.WorstRank;
        }
        return beyond;
    }

    private Sum TermsOf(MatchingMeasure measure) =>
        measure.BuiltIn switch
        {
            null => grounding!.Measure(measure),
            Measure.Unassigned => [.. Students.Select(student => (-encoding.Assigned(student), 1L))],
            Measure.EnviousStudents => [.. envious.Select(literal => (literal, 1L))],
            Measure.ClaimingStudents => [.. claiming.Select(literal => (literal, 1L))],
            Measure.RankSum => [.. Students.Where(IsFree).SelectMany(RankSteps)],
            _ => throw new ArgumentException($"{measure} is not a sum over the students.", nameof(measure)),
        };

    // A linear program that leaves out the clauses knows the places, and not the chains down the lists.
    private Sum SumOf(MatchingMeasure measure, bool linear) =>
        linear && measure.BuiltIn == Measure.RankSum ? [.. Students.Where(IsFree).SelectMany(Ranks)] : terms[measure];

    private IEnumerable<(int Literal, long Weight)> Ranks(int student)
    {
        var lists = goal.Market.Preferences;
        for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
            yield return (encoding.At[pair], lists.Rank(student, pair) + 1);
        yield return (-encoding.Assigned(student), goal.Market.SchoolCount + 1);
    }

    // Her rank is 1, plus 1 for each tie of her list that she falls below, plus the rest if she falls below them all.
    private IEnumerable<(int Literal, long Weight)> RankSteps(int student)
    {
        var ties = goal.Market.Preferences.Groups(student).Select(tie => (-encoding.AtLeast[tie.Offset], 1L)).ToList();
        return [(Formula.True, 1L), .. ties, (-encoding.Assigned(student), goal.Market.SchoolCount - ties.Count)];
    }
}
