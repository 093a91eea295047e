using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>A goal as a CP-SAT model.</summary>
internal sealed class GoalModel
{
    private const Properties HandledProperties =
        Properties.Fair | Properties.Nonwasteful | Properties.StronglyNonwasteful | Properties.EveryoneAssigned;

    private readonly Goal goal;
    private readonly Formula formula = new();
    private readonly MatchingEncoding encoding;

    // For each student, the literal that excuses her envy, and her claims. False where the property is required.
    private readonly int[] envious,
        claiming;

    /// <param name="goal">What to model.</param>
    /// <param name="ruledOut">For each pair, whether no matching sought holds it; null if nothing is known.</param>
    /// <param name="stop">Throws while the model is being built.</param>
    public GoalModel(Goal goal, bool[]? ruledOut, CancellationToken stop)
    {
        if (!Handles(goal))
            throw new InputException("the solver does not take these constraints and properties.");
        this.goal = goal;
        var (market, required) = (goal.Market, goal.Required);
        int[] Excuses(Measure measure, Properties property) =>
            [
                .. market.StudentNames.Select(_ =>
                    goal.Counts(measure) && !required.Has(property) ? formula.NewVariable() : Formula.False
                ),
            ];
        (envious, claiming) = (
            Excuses(Measure.EnviousStudents, Properties.Fair),
            Excuses(Measure.ClaimingStudents, Properties.StronglyNonwasteful)
        );

        var forbidEveryClaim = false;
        encoding = new MatchingEncoding(market, formula, Enforced, BeyondWorstRank(ruledOut));
        if (required.Has(Properties.Fair) || goal.Counts(Measure.EnviousStudents))
            CutoffEncoding.Add(encoding);
        if (required.Has(Properties.StronglyNonwasteful) || goal.Counts(Measure.ClaimingStudents))
            WasteEncoding.Add(encoding, strong: true);
        forbidEveryClaim = true;
        if (required.Has(Properties.Nonwasteful) && !required.Has(Properties.StronglyNonwasteful))
            WasteEncoding.Add(encoding, strong: false);

        int Enforced(RequirementKind kind, int student, int school)
        {
            stop.ThrowIfCancellationRequested();
            return kind switch
            {
                RequirementKind.NoEnvy => -envious[student],
                RequirementKind.NoClaim => forbidEveryClaim ? Formula.True : -claiming[student],
                _ => goal.MayLeaveOut(student) ? Formula.False : Formula.True,
            };
        }
    }

    public static bool Handles(Goal goal) =>
        MatchingEncoding.Handles(goal.Market) && HandledProperties.Has(goal.Required);

    /// <summary>A solver for the matchings that meet the goal and beat <paramref name="toBeat"/>, from which it starts.</summary>
    public CpSat ToSolver(Audit? toBeat, CancellationToken stop)
    {
        var solver = new CpSat(formula, stop);
        foreach (var (measure, value) in goal.Settled)
            solver.AddSum(Terms(measure), 0, value);
        if (goal.Objective is not { } objective)
            return solver;
        solver.Minimize(Terms(objective));
        if (toBeat is null)
            return solver;
        solver.AddSum(Terms(objective), -1, toBeat.ValueOf(objective) - 1);
        var held = toBeat.Placement.PairOf.ToHashSet();
        solver.Hint(
            encoding
                .At.Select((at, pair) => held.Contains(pair) ? at : -at)
                .Where(literal => Math.Abs(literal) != Formula.True)
        );
        return solver;
    }

    public Matching Decode(bool[] values) => encoding.Decode(values);

    /// <summary>The objective as the model counts it, which is never below the true one.</summary>
    public long ObjectiveOf(bool[] values) =>
        goal.Objective is { } objective
            ? Terms(objective)
                .Where(term => values[Math.Abs(term.Literal)] == term.Literal > 0)
                .Sum(term => term.Weight)
            : 0;

    private bool[]? BeyondWorstRank(bool[]? ruledOut)
    {
        var lists = goal.Market.Preferences;
        return goal.WorstRank > goal.Market.SchoolCount
            ? ruledOut
            :
            [
                .. Enumerable
                    .Range(0, lists.Count)
                    .SelectMany(student =>
                        Enumerable
                            .Range(lists.Start[student], lists.Length(student))
                            .Select(pair => ruledOut?[pair] == true || lists.Rank(student, pair) >= goal.WorstRank)
                    ),
            ];
    }

    private List<(int Literal, long Weight)> Terms(MatchingMeasure measure) => Terms(measure.BuiltIn!.Value);

    private List<(int Literal, long Weight)> Terms(Measure measure)
    {
        var students = Enumerable.Range(0, goal.Market.StudentCount);
        return measure switch
        {
            Measure.Unassigned => [.. students.Select(student => (-encoding.Assigned(student), 1L))],
            Measure.EnviousStudents => [.. envious.Select(literal => (literal, 1L))],
            Measure.ClaimingStudents => [.. claiming.Select(literal => (literal, 1L))],
            _ =>
            [
                .. students
                    .SelectMany(RankSteps)
                    .GroupBy(step => step.Literal, (literal, steps) => (literal, steps.Sum(step => step.Weight))),
            ],
        };
    }

    // Her rank is 1, plus 1 for each tie of her list that she falls below, plus the rest if she falls below them all.
    private IEnumerable<(int Literal, long Weight)> RankSteps(int student)
    {
        var ties = goal
            .Market.Preferences.Groups(student)
            .Select(group => (-encoding.AtLeast[group.Offset], 1L))
            .ToList();
        return [(Formula.True, 1L), .. ties, (-encoding.Assigned(student), goal.Market.SchoolCount - ties.Count)];
    }
}
