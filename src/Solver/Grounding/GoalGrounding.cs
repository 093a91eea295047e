using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;
using static Constrained.Verification.Formula;

namespace Constrained.Solver.Grounding;

/// <summary>
/// Adds defined properties and measures, and Pareto efficiency, to the model of a matching.
/// </summary>
/// <remarks>
/// A matching on which a definition ends in an error passes it, and is the best there is in a measure. So "impossible"
/// and "optimal" never rest on one, and if the solver returns one the evaluator reports the error.
/// </remarks>
internal sealed class GoalGrounding : IGrounding
{
    // Several counterexamples for each solution save runs of the solver.
    private const int MostCounterexamples = 8;

    private readonly MatchingEncoding encoding;
    private readonly Market market;
    private readonly CancellationToken stop;
    private readonly Algebra algebra;
    private readonly CheckedWorld world;
    private readonly Grounder grounder;
    private readonly Emitter emitter;
    private readonly MatchingValue sought;
    private readonly Dictionary<Choice, OptionLiterals> literalsOf = [];

    // The properties that the model holds only in part, each with the literal under which it is enforced.
    private readonly List<(Criterion Property, int Guard)> relaxed = [];

    public GoalGrounding(MatchingEncoding encoding, CancellationToken stop)
    {
        this.encoding = encoding;
        this.stop = stop;
        market = encoding.Market;
        algebra = new Algebra(new Budget(stop));
        world = new CheckedWorld(market) { Cancellation = stop };
        grounder = new Grounder(market, world, algebra);
        emitter = new Emitter(algebra, encoding.Linear, choice => literalsOf[choice]);
        sought = new MatchingValue([.. Enumerable.Range(0, market.StudentCount).Select(SchoolOf)])
        {
            IsFeasible = true,
        };
    }

    public bool IsRelaxed => relaxed.Count > 0;

    public void Require(Criterion property)
    {
        var demanded = property.Definition is { } definition ? grounder.Demand(definition, sought, others: []) : null;
        if (demanded is { IsPartial: false })
        {
            var guards = new Dictionary<Label, int>();
            Assert(demanded, label =>
                guards.TryGetValue(label, out var guard)
                    ? guard
                    : guards[label] = encoding.Enforced(property.Name, () => InWords(label))
            );
            return;
        }

        // Its instances are not known yet, so a conflict can name it only as a whole.
        var whole = encoding.Enforced(property.Name, () => []);
        relaxed.Add((property, whole));
        if (demanded is not null)
            Assert(demanded, _ => whole);
    }

    public IReadOnlyList<(int Literal, long Weight)> Measure(MatchingMeasure measure)
    {
        var (value, fault) = grounder.Measure(measure.Definition!, sought);
        var belowAll = algebra.Linears.Scaled(algebra.Linears.Of(fault), (Int128)value.Low - value.High - 1);
        return emitter.Terms(algebra.Linears.Total(value, belowAll));
    }

    public bool Refine(Matching candidate, bool[] values) =>
        relaxed
            .Where(each => values[each.Guard])
            .Any(each =>
                each.Property.Definition is { } definition
                    ? CutCounterexamples(definition, candidate.SchoolIndex, each.Guard)
                    : CutImprovement(each.Property, candidate.SchoolIndex, each.Guard)
            );

    // Her options are the schools that the model allows her, best first, and then none.
    private Scalar SchoolOf(int student)
    {
        if (market.Roster.IsFixed(student))
            return Linear.Of(market.Roster.FixedAt(student));
        var lists = market.Preferences;
        List<(int School, int Is, int UpTo)> options = [];
        for (var pair = lists.Start[student]; pair < lists.Start[student + 1]; pair++)
        {
            var endsTie = pair + 1 == lists.Start[student + 1] || !lists.IsTied(student, pair + 1);
            options.Add((lists.Items[pair], encoding.At[pair], endsTie ? encoding.AtLeast[pair] : 0));
        }
        options.Add((Matching.None, -encoding.Assigned(student), True));
        options.RemoveAll(option => option.Is == False);
        var choice = new Choice(options.Count);
        literalsOf[choice] = new([.. options.Select(option => option.Is)], [.. options.Select(option => option.UpTo)]);
        return algebra.Tables.ByOption(choice, option => Linear.Of(options[option].School));
    }

    private void Assert(Demanded demanded, Func<Label, int> guardOf)
    {
        var fault = emitter.Write(demanded.Fault);
        foreach (var instance in demanded.Instances.DistinctBy(instance => instance.Holds))
            emitter.Assert(instance.Holds, fault, -guardOf(instance.Label));
    }

    private List<(string Variable, string Value)> InWords(Label label) =>
        grounder.BindingsOf(label).ConvertAll(binding => (binding.Name, WitnessText.Value(binding, market)));

    private bool CutCounterexamples(Definition definition, int[] candidate, int guard)
    {
        var witnesses = definition.Witnesses(world, new Assignment(candidate, market.SchoolCount), MostCounterexamples);
        if (witnesses.Count == 0)
            return false;
        var others = witnesses
            .SelectMany(witness => witness.Bindings, (_, binding) => binding.Value)
            .OfType<Assignment>();
        Assert(grounder.Demand(definition, sought, [.. others.Select(other => MatchingValue.Of(other.SchoolOf))]), _ =>
            guard
        );

        // A witness need not name the matchings that refute it. The candidate fails either way.
        emitter.Assert(-algebra.Tables.Literal(Places(world.Students, candidate)), -guard);
        return true;
    }

    // The same moves improve every matching that has these students where they are now, if its quotas allow them.
    private bool CutImprovement(Criterion efficiency, int[] candidate, int guard)
    {
        List<Violation> moves = [];
        ((MatchingProperty)efficiency).Check(new Placement(market, candidate), moves, stop);
        if (moves.Count == 0)
            return false;
        algebra.Budget.Begin(efficiency.Name);
        var movers = moves.ConvertAll(move => move.Student!.Value.Index);
        var improved = sought;
        foreach (var (student, move) in movers.Zip(moves))
            improved = improved.Move(student, Linear.Of(move.School!.Value.Index), Linear.Of(candidate[student]));
        var applies = algebra.And(Places(movers, candidate), grounder.BuiltIns.Has(Properties.Feasible, improved));
        emitter.Assert(-algebra.Tables.Literal(applies), -guard);
        return true;
    }

    private Scalar Places(IEnumerable<int> students, int[] schoolOf) =>
        algebra.All(students.Select(student => algebra.Equal(sought[student], schoolOf[student])));
}
