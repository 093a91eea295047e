using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Shrinks the requirements about students to a minimal unsatisfiable core. Each has a selector literal; one at a
/// time is switched off, and is dropped for good if the rest still conflict. No reduction is used, since those assume them all.
/// </summary>
internal sealed class CoreShrinking
{
    private readonly Dictionary<int, Requirement> requirementOf = [];
    private readonly Formula formula;
    private readonly Goal goal;
    private readonly ICoreOracle oracle;

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired while the formula was being built.</exception>
    public CoreShrinking(Goal goal, bool boundedWork, CancellationToken stop)
    {
        this.goal = goal;
        formula = new Formula(stop);
        var encoding = new MatchingEncoding(goal.Market, formula, Selector) { InstanceGuard = Selector };
        PropertyEncoding.Add(encoding, goal.Required);
        oracle = PropertyEncoding.Ground(encoding, goal, stop) is { } grounding
            ? new GroundedOracle(encoding, grounding, boundedWork, stop)
            : new LearningOracle(formula, boundedWork, stop);
    }

    /// <summary>Null if all the requirements can be met.</summary>
    public Conflict? Run()
    {
        List<int> untested = [.. requirementOf.Keys];
        List<int> needed = [];
        var answer = oracle.Solve(untested);
        if (answer.Status == Satisfiability.Satisfiable)
            return null;
        while (answer.Status != Satisfiability.Unknown)
        {
            if (answer.Status == Satisfiability.Unsatisfiable)
            {
                KeepOnly(answer.Core.ToHashSet(), untested);
            }
            else
            {
                needed.Add(untested[^1]);
                oracle.Fix(untested[^1]);
                untested.RemoveAt(untested.Count - 1);
            }
            if (untested.Count == 0)
                return ConflictOf(needed, isMinimal: true);
            answer = oracle.Solve([.. untested[..^1], -untested[^1]]);
        }
        return ConflictOf([.. needed, .. untested], isMinimal: false);
    }

    private void KeepOnly(HashSet<int> core, List<int> selectors)
    {
        foreach (var selector in selectors.Where(selector => !core.Contains(selector)))
            oracle.Fix(-selector);
        selectors.RemoveAll(selector => !core.Contains(selector));
    }

    private int Selector(RequirementKind kind, int student, int school) =>
        kind == RequirementKind.Assigned && goal.MayLeaveOut(student)
            ? Formula.False
            : Selector(Requirement.About(goal.Market, kind, student, school));

    private int Selector(string property, IReadOnlyList<(string Variable, string Value)> instance) =>
        Selector(
            new Requirement
            {
                Kind = RequirementKind.Definition,
                Property = property,
                Instance = instance,
            }
        );

    private int Selector(Requirement requirement)
    {
        var selector = formula.NewVariable();
        requirementOf[selector] = requirement;
        return selector;
    }

    // By student, school and kind; then the instances of definitions in their own order.
    private Conflict ConflictOf(List<int> selectors, bool isMinimal)
    {
        var ordered = selectors
            .Order()
            .Select(selector => requirementOf[selector])
            .OrderBy(each => (each.Student?.Index ?? int.MaxValue, each.School?.Index ?? Matching.None, each.Kind));
        return new Conflict([.. ordered], isMinimal);
    }
}
