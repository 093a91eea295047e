using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Guesses how many steps one evaluation of a definition takes. A solve evaluates the mechanisms' outcomes before it
/// builds a model, since one of them often ends the search. Where that might never end, the model goes first, so that
/// its limits apply. The guess only sets this order, and refuses nothing.
/// </summary>
internal sealed class Workload(Market market)
{
    // A measure needs its model anyway, so it waits for less. The evaluator takes some hundred million steps a second.
    private const double LongForProperty = 1e10;
    private const double LongForMeasure = 1e8;

    private readonly Dictionary<Expr, double> steps = [];

    /// <exception cref="InputException">A definition is slow to evaluate, and passes a limit of the model.</exception>
    public static void RefuseIfTooLarge(Goal goal, CancellationToken stop)
    {
        if (goal.Defined.Count == 0 && goal.Objective?.Definition is null)
            return;
        var workload = new Workload(goal.Market);
        if (
            goal.Defined.Any(property => workload.Steps(property.Definition!.Body) > LongForProperty)
            || (goal.Objective?.Definition is { } measure && workload.Steps(measure.Body) > LongForMeasure)
        )
        {
            _ = new GoalModel(goal, ruledOut: null, stop);
        }
    }

    private double Steps(Expr expr)
    {
        if (steps.TryGetValue(expr, out var known))
            return known;
        return steps[expr] = expr switch
        {
            Loop loop => loop.Clauses.Reverse().Aggregate(Steps(loop.Item), Around),
            Call call => call.Arguments.Sum(Steps) + Steps(call.Function.Body),
            _ => 1 + expr.Children().Sum(Steps),
        };
    }

    private double Around(double inner, Clause clause) =>
        Steps(clause.Operand) + (inner * (clause is For each ? Length(each.Source) : 1));

    // A list of which nothing is known is taken to be as long as the students.
    private double Length(Expr list) =>
        list switch
        {
            Apply { Op: Op.Schools or Op.Members } => market.SchoolCount,
            Apply { Op: Op.Regions } => market.Quotas.Regions.Length,
            Apply { Op: Op.ListOf } items => items.Arguments.Length,
            Apply { Op: Op.Range, Arguments: [_, Constant stop, _] } => Math.Max(0, stop.Value),
            Apply { Op: Op.Combinations or Op.Permutations, Arguments: [var items, var size] } => size is Constant known
                ? Math.Pow(Length(items), known.Value)
                : Math.Pow(2, Length(items)),
            _ => market.StudentCount,
        };
}
