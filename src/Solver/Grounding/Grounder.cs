using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Mechanisms;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Evaluates a definition on a matching, or a mechanism, that is not known yet: the result is a function of the
/// choices. It follows the evaluator step by step, and computes outright whatever does not depend on them.
/// </summary>
internal sealed partial class Grounder
{
    // A mechanism's index is its place in Mechanism.All.
    private const int UnderTest = -1;

    private readonly World world;
    private readonly Algebra algebra;
    private readonly Compounds compounds;
    private readonly Faults faults;
    private readonly BuiltInTerms builtIns;

    // Nothing recurses and each variable has one binder, so one value for each is enough.
    private readonly Dictionary<Variable, Value> values = [];

    // A market's index is its place here.
    private readonly List<Report> reports = [];

    public Grounder(Market market, World world, Algebra algebra)
    {
        this.world = world;
        this.algebra = algebra;
        compounds = new Compounds(algebra, market.StudentCount, SameMarket);
        faults = new Faults(algebra);
        builtIns = new BuiltInTerms(market, world, algebra);
        reports.Add(world.Truth);
    }

    /// <summary>The outcome of the mechanism under test, for an axiom.</summary>
    public Func<Report, MatchingValue>? Tested { get; init; }

    public BuiltInTerms BuiltIns => builtIns;

    /// <summary>A measure's value, which means nothing if the fault's literal holds.</summary>
    public (Linear Value, int Fault) Measure(Definition measure, MatchingValue matching)
    {
        Begin(measure, matching);
        var value = algebra.Tables.Flat(Number(measure.Body));
        return (value, faults.Take());
    }

    /// <summary>The variables of a label that have one value whatever is chosen, as the evaluator would give them.</summary>
    public List<Binding> BindingsOf(Label label) =>
        [
            .. label.Bindings.SelectMany(each =>
                Concrete(each.Value, each.Variable.Type) is { } value
                    ? [new Binding(each.Variable.Name, each.Variable.Type, value)]
                    : Array.Empty<Binding>()
            ),
        ];

    private void Begin(Definition definition, MatchingValue? matching)
    {
        algebra.Budget.Begin(definition.Name);
        if (definition.Subject is { } subject)
            values[subject] = (Value?)matching ?? Linear.Of(UnderTest);
    }

    private Scalar Number(Expr expr) => (Scalar)Evaluate(expr);

    private Value Evaluate(Expr expr)
    {
        algebra.Budget.Step();
        return expr switch
        {
            Constant constant => Linear.Of(constant.Value),
            NamedMechanism named => Linear.Of(Mechanism.All.Index().First(each => each.Item == named.Mechanism).Index),
            Read read => values[read.Variable],
            Let or Call => Evaluate(Enter(expr)),
            If choice => Choose(choice),
            Apply { Op: Op.And or Op.Or } or Loop { Fold: Fold.All or Fold.Any } => Passes(expr, true, null),
            Loop loop => Folded(loop),
            Apply apply => Applied(apply, Array.ConvertAll(apply.Arguments, Evaluate)),
            BuiltInProperty call => Has(call.Property, (MatchingValue)Evaluate(call.Matching)),
            BuiltInMeasure call => builtIns.ValueOf(call.Measure, (MatchingValue)Evaluate(call.Matching)),
            _ => throw new InconsistencyException($"the solver does not know the expression at {expr.Position}."),
        };
    }

    // Binds the variables of an assignment or a call, and returns its body.
    private Expr Enter(Expr expr)
    {
        if (expr is Let let)
        {
            values[let.Variable] = Evaluate(let.Value);
            return let.Body;
        }
        var call = (Call)expr;
        var arguments = Array.ConvertAll(call.Arguments, Evaluate);
        for (var place = 0; place < arguments.Length; place++)
            values[call.Function.Parameters[place]] = arguments[place];
        return call.Function.Body;
    }

    private Value Choose(If choice)
    {
        var condition = Number(choice.Condition);
        if (condition is Linear { Sum: null })
            return Evaluate(condition.Is(1) ? choice.Then : choice.Else);
        var then = faults.Under(condition, () => Evaluate(choice.Then));
        var otherwise = faults.Under(algebra.Not(condition), () => Evaluate(choice.Else));
        return compounds.Select(condition, then, otherwise, choice.Type);
    }

    private Scalar Has(Properties property, MatchingValue matching) =>
        property == Properties.ParetoEfficient
            ? builtIns.IsEfficient(matching, AllMatchings().All.Select(other => (MatchingValue)other.Value))
            : builtIns.Has(property, matching);

    private Value Folded(Loop loop)
    {
        List<Item> items = [];
        Collect(loop, 0, Linear.One, items);
        if (loop.Fold == Fold.List)
            return new Items(items);
        if (loop.Fold == Fold.Sum)
            return Summed([.. items.Select(item => algebra.Select(item.IsPresent, (Scalar)item.Value, Linear.Zero))]);
        faults.Add(algebra.Not(algebra.Any(items.Select(item => item.IsPresent))));
        return compounds.Extreme(items, greatest: loop.Fold == Fold.Max);
    }

    private Scalar Summed(List<Scalar> numbers) =>
        numbers.TrueForAll(number => number is Linear { Sum: null })
            ? numbers.Aggregate((Scalar)Linear.Zero, (total, number) => Calculated(Op.Add, total, number))
            : algebra.Sum(numbers);

    // Adds the items that the clauses from this one on produce.
    private void Collect(Loop loop, int clause, Scalar isPresent, List<Item> items)
    {
        if (clause == loop.Clauses.Length)
        {
            items.Add(new Item(isPresent, Evaluate(loop.Item)));
            algebra.Budget.CheckLength(items.Count);
            return;
        }
        foreach (var condition in Iterations(loop.Clauses[clause]))
        {
            var depth = faults.Depth;
            faults.Assume(condition);
            Collect(loop, clause + 1, algebra.And(isPresent, condition), items);
            faults.ReturnTo(depth);
        }
    }

    // Each time that a clause lets a loop go on, with its variable bound: the condition under which it does.
    private IEnumerable<Scalar> Iterations(Clause clause, Items? instead = null)
    {
        switch (clause)
        {
            case For each:
                foreach (var item in (instead ?? (Items)Evaluate(each.Source)).All)
                {
                    algebra.Budget.Step();
                    values[each.Variable] = item.Value;
                    if (!item.IsPresent.Is(0))
                        yield return item.IsPresent;
                }
                break;
            case Bind bind:
                values[bind.Variable] = Evaluate(bind.Value);
                yield return Linear.One;
                break;
            default:
                if (Number(clause.Operand) is var condition && !condition.Is(0))
                    yield return condition;
                break;
        }
    }

    private object? Concrete(Value value, DataType type)
    {
        switch (value)
        {
            case Linear { Sum: null, Constant: var known }:
                return type.Kind switch
                {
                    TypeKind.Truth => known == 1,
                    TypeKind.Number => known,
                    TypeKind.Market => reports[(int)known],
                    TypeKind.Mechanism => known == UnderTest ? null : Mechanism.All[(int)known],
                    _ => (int)known,
                };
            case MatchingValue matching:
                return builtIns.Known(matching) is { } schoolOf ? new Assignment(schoolOf, world.Schools.Length) : null;
            case Items { IsSure: true } list:
                DataType TypeAt(int place) => type.Kind == TypeKind.Tuple ? type.Parts[place] : type.Item;
                var parts = list.All.Select((item, place) => Concrete(item.Value, TypeAt(place))).ToArray();
                return parts.Contains(null) ? null : parts;
            default:
                return null;
        }
    }
}
