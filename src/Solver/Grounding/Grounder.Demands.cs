using Constrained.Definitions;
using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

// Truth values, and how a required one comes apart into instances.
internal sealed partial class Grounder
{
    private readonly Dictionary<Expr, bool> rangesFar = [];

    // The markets whose outcomes were asked for on the way to the expression at hand.
    private readonly List<Report> asked = [];
    private List<Instance> instances = [];
    private IReadOnlyList<MatchingValue>? counterexamples;
    private bool isPartial;

    /// <summary>The instances of a property of this matching, or of an axiom if there is none.</summary>
    /// <param name="definition">What is required.</param>
    /// <param name="matching">The unknown matching.</param>
    /// <param name="others">
    /// If not null, a demand on all `matchings` is made of these alone. That only leaves instances out, so whatever
    /// has the property still passes.
    /// </param>
    public Demanded Demand(Definition definition, MatchingValue? matching, IReadOnlyList<MatchingValue>? others = null)
    {
        Begin(definition, matching);
        instances = [];
        counterexamples = others;
        isPartial = false;
        asked.Clear();
        Passes(definition.Body, true, new Context(Linear.One, Label.Whole, IsNamed: false));
        return new Demanded(instances, faults.Take(), isPartial);
    }

    // Whether the truth value is as wanted. With a context, that is demanded, and its instances are recorded.
    private Scalar Passes(Expr expr, bool wanted, Context? context)
    {
        // Below the outer "all", smaller instances would name nothing new, and would share fewer gates.
        if (context is { IsNamed: true } && !RangesFar(expr))
            return Record(Passes(expr, wanted, null), context);
        switch (expr)
        {
            case Apply { Op: Op.Not } not:
                return Passes(not.Arguments[0], !wanted, context);
            case Apply { Op: Op.And or Op.Or, Arguments: [var left, var right] } both
                when (both.Op == Op.And) == wanted:
                return Both(left, right, wanted, context);
            case Apply { Op: Op.And or Op.Or, Arguments: [var left, var right] }:
                return When(algebra.Not(Passes(left, wanted, null)), context, inner => Passes(right, wanted, inner));
            case Loop { Fold: Fold.All or Fold.Any } loop when (loop.Fold == Fold.All) == wanted:
                return Each(loop, 0, context);
            case Loop { Fold: Fold.All or Fold.Any } loop:
                return Record(algebra.Not(Each(loop, 0, null)), context);
            case Let or Call:
                return Passes(Enter(expr), wanted, context);
            case If choice when context is not null:
                var condition = Number(choice.Condition);
                return algebra.And(
                    When(condition, context, inner => Passes(choice.Then, wanted, inner)),
                    When(algebra.Not(condition), context, inner => Passes(choice.Else, wanted, inner))
                );
            default:
                var truth = Number(expr);
                return Record(wanted ? truth : algebra.Not(truth), context);
        }
    }

    private Scalar Both(Expr left, Expr right, bool wanted, Context? context)
    {
        var before = asked.Count;
        var first = Passes(left, wanted, context);
        if (context is null && first.Is(0))
            return first;
        Forget(before, context);
        return algebra.And(first, faults.Under(first, () => Passes(right, wanted, context)));
    }

    // Whether the rest passes if the condition holds.
    private Scalar When(Scalar condition, Context? context, Func<Context?, Scalar> rest)
    {
        if (condition.Is(0))
            return Linear.One;
        var inner = context is null ? null : context with { Condition = algebra.And(context.Condition, condition) };
        return algebra.Implies(condition, faults.Under(condition, () => rest(inner)));
    }

    // Whether every item that the clauses from this one on produce is true (all) or false (any).
    private Scalar Each(Loop loop, int clause, Context? context)
    {
        if (clause == loop.Clauses.Length)
            return Passes(loop.Item, loop.Fold == Fold.All, context is null ? null : context with { IsNamed = true });
        var depth = faults.Depth;
        int? before = null;
        List<Scalar> results = [];
        foreach (var condition in Iterations(loop.Clauses[clause], Counterexamples(loop.Clauses[clause], context)))
        {
            before ??= asked.Count;
            var result = When(condition, Naming(loop.Clauses[clause], context), inner => Each(loop, clause + 1, inner));
            Forget(before.Value, context);
            if (result.Is(1))
                continue;
            results.Add(result);
            algebra.Budget.CheckLength(results.Count);
            if (loop.IsEager)
                continue;
            if (context is null && result.Is(0))
                break;
            faults.Assume(result);
        }
        faults.ReturnTo(depth);
        return algebra.All(results);
    }

    private Items? Counterexamples(Clause clause, Context? context)
    {
        if (context is null || counterexamples is null || clause is not For { Source: Apply { Op: Op.Matchings } })
            return null;
        isPartial = true;
        return Items.Of(counterexamples);
    }

    private Context? Naming(Clause clause, Context? context) =>
        context is { IsNamed: false }
        && ((clause as For)?.Variable ?? (clause as Bind)?.Variable) is { IsNamed: true } variable
            ? context with
            {
                Label = new Label(variable, values[variable], context.Label),
            }
            : context;

    private Scalar Record(Scalar passes, Context? context)
    {
        var holds = context is null ? True : algebra.Tables.Literal(algebra.Implies(context.Condition, passes));
        if (holds != True)
        {
            algebra.Budget.Keep(1);
            instances.Add(new Instance(holds, context!.Label, asked.Count == 0 ? [] : [.. asked.Distinct()]));
        }
        return passes;
    }

    // One instance does not depend on what the one before it asked.
    private void Forget(int before, Context? context)
    {
        if (context is not null)
            asked.RemoveRange(before, asked.Count - before);
    }

    // Whether it ranges over other matchings or other markets, each of which should be an instance of its own.
    private bool RangesFar(Expr expr)
    {
        if (rangesFar.TryGetValue(expr, out var known))
            return known;
        return rangesFar[expr] =
            expr is Apply { Op: Op.Matchings or Op.Lies or Op.Promotions }
            || expr.Children().Any(RangesFar)
            || (expr is Call call && RangesFar(call.Function.Body));
    }

    /// <summary>How a part of a definition is demanded.</summary>
    /// <param name="Condition">It need pass only if this holds.</param>
    /// <param name="Label">The variables of the outer "all" so far.</param>
    /// <param name="IsNamed">Whether those are all of them.</param>
    private sealed record Context(Scalar Condition, Label Label, bool IsNamed);
}
