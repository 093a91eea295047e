using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>Solves a market without its fixed students, so that the methods which know nothing of them can take it.</summary>
internal static class FixedStudents
{
    private static readonly Scope Same = Scope.AnyRegions with
    {
        Kinds = Scope.AnyRegions.Kinds | ConstraintKinds.FixedStudents,
    };

    // A definition can see the fixed students, and the built-in criteria cannot.
    public static bool CanBeSetAside(Goal goal, SolveOptions options) =>
        goal.Market.Roster.HasFixed
        && options.Methods.HasFlag(Methods.Parts)
        && Same.Covers(goal)
        && options.Measures.All(measure => measure.BuiltIn is not null)
        && goal.Market.Free is not null;

    public static SolveResult SolveWithout(Goal goal, Func<Goal, SolveResult> solve)
    {
        var free = goal.Market.Free!;
        var result = solve(goal with { Market = free.Market });
        if (result.Audit is not { } found)
            return result;
        var lifted = new Matching(goal.Market, free.Lift(found.Matching.SchoolIndex));
        var audit = new Incumbent(goal).Accept(lifted, 0, "the search without fixed students");
        return result.Bounds.Keys.All(measure => audit.ValueOf(measure) == found.ValueOf(measure))
            ? result.With(audit)
            : throw new InconsistencyException("a matching has other values once its fixed students are put back.");
    }
}
