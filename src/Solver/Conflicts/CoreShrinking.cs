using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Shrinks the requirements about students to a minimal unsatisfiable core. Each has a selector literal; one at a
/// time is switched off, and is dropped for good if the rest still conflict. No reduction is used, since those assume them all.
/// </summary>
internal sealed class CoreShrinking
{
    // About a second, in the units of ClauseLearner.Work.
    private const long DefaultWork = 10_000_000;

    private readonly Dictionary<int, Requirement> requirementOf = [];
    private readonly Formula formula = new();
    private readonly MatchingEncoding encoding;
    private readonly Goal goal;
    private readonly bool boundedWork;
    private readonly CancellationToken stop;

    public CoreShrinking(Goal goal, bool boundedWork, CancellationToken stop)
    {
        (this.goal, this.boundedWork, this.stop) = (goal, boundedWork, stop);
        encoding = new MatchingEncoding(goal.Market, formula, Selector);
        if (goal.Required.Has(Properties.Fair))
            CutoffEncoding.Add(encoding);
        if (goal.ForbidsWaste)
            WasteEncoding.Add(encoding, strong: goal.Required.Has(Properties.StronglyNonwasteful));
    }

    /// <summary>Null if all the requirements can be met.</summary>
    public Conflict? Run()
    {
        List<int> untested = [.. requirementOf.Keys],
            needed = [];
        var (learner, limit) = (new ClauseLearner(formula), boundedWork ? DefaultWork : long.MaxValue);
        var answer = learner.Solve(untested, stop, limit);
        if (answer.Status == Satisfiability.Satisfiable)
            return null;
        var tested = 0;
        while (answer.Status != Satisfiability.Unknown)
        {
            if (answer.Status == Satisfiability.Unsatisfiable)
            {
                var core = answer.Core.ToHashSet();
                untested
                    .Where(selector => !core.Contains(selector))
                    .ToList()
                    .ForEach(selector => learner.Fix(-selector));
                untested.RemoveAll(selector => !core.Contains(selector));
            }
            else
            {
                needed.Add(tested);
                untested.Remove(tested);
                learner.Fix(tested);
            }
            if (untested.Count == 0)
                return ConflictOf(needed, isMinimal: true);
            tested = untested[^1];
            answer = learner.Solve([.. untested[..^1], -tested], stop, limit);
        }
        return ConflictOf([.. needed, .. untested], isMinimal: false);
    }

    private int Selector(RequirementKind kind, int student, int school)
    {
        if (kind == RequirementKind.Assigned && goal.MayLeaveOut(student))
            return Formula.False;
        var selector = formula.NewVariable();
        requirementOf[selector] = new Requirement
        {
            Kind = kind,
            Student = new Student(goal.Market, student),
            School = school == Matching.None ? null : new School(goal.Market, school),
        };
        return selector;
    }

    private Conflict ConflictOf(List<int> selectors, bool isMinimal) =>
        new(
            [
                .. selectors
                    .Select(selector => requirementOf[selector])
                    .OrderBy(each =>
                        ((long)each.Student!.Value.Index << 32) + ((each.School?.Index ?? -1) * 4L) + (int)each.Kind
                    ),
            ],
            isMinimal
        );
}
