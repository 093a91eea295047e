using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Shrinks the requirements about students to a minimal unsatisfiable core. Each has a selector literal; one at a
/// time is switched off, and is dropped for good if the rest still conflict. No reduction is used, since those assume them all.
/// </summary>
internal sealed class CoreShrinking
{
    // In literals propagated. A large market gets only a glance, so that its verdict is not held up.
    private const long SmallMarketPairs = 5_000, FirstCoreWork = 8_000_000, GlanceWork = 300_000, ShrinkingWork = 20_000_000;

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
        List<int> untested = [.. requirementOf.Keys], needed = [];
        if (stop.IsCancellationRequested)
            return ConflictOf(untested, isMinimal: false);
        var learner = new ClauseLearner(formula);
        var answer = learner.Solve(untested, stop, Limit(goal.Market.PairPriority.Length <= SmallMarketPairs ? FirstCoreWork : GlanceWork));
        if (answer.Status == Satisfiability.Satisfiable)
            return null;
        for (var (tested, limit) = (0, Limit(learner.Work + ShrinkingWork)); answer.Status != Satisfiability.Unknown;)
        {
            if (answer.Status == Satisfiability.Unsatisfiable)
            {
                var core = answer.Core.ToHashSet();
                untested.Where(selector => !core.Contains(selector)).ToList().ForEach(selector => learner.Fix(-selector));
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

    private long Limit(long work) => boundedWork ? work : long.MaxValue;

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

    private Conflict ConflictOf(List<int> selectors, bool isMinimal) => new(
        [.. selectors.Select(selector => requirementOf[selector]).OrderBy(each => ((long)each.Student!.Value.Index << 32) + ((each.School?.Index ?? -1) * 4L) + (int)each.Kind)],
        isMinimal);
}
