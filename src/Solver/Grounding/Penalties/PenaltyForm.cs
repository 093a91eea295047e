using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver.Grounding;

/// <summary>"The load of this node of the quota tree is at least so many", or "at most".</summary>
internal readonly record struct LoadTest(int Node, long Load, bool IsAtLeast);

/// <summary>It fires if one of these options is taken, or one of these tests holds.</summary>
internal sealed record Trigger(HashSet<int> Options, HashSet<LoadTest> Tests)
{
    public bool Implies(Trigger other) => Options.IsSubsetOf(other.Options) && Tests.IsSubsetOf(other.Tests);
}

/// <summary>A positive weight that is due when a student takes one of these options and all the triggers fire.</summary>
internal sealed record Penalty(int[] Options, long Weight, int[] Triggers);

/// <summary>
/// A measure as a cost for each student's option, plus penalties. A blocking pair is one: she is worse off than at
/// the school, and the school has a free seat or holds someone below her.
/// </summary>
internal sealed class PenaltyForm
{
    private readonly OptionTable table;
    private readonly Algebra algebra;
    private readonly Dictionary<Choice, int> studentOf = [];
    private readonly Dictionary<WeightedSum, (int Node, Linear Load)> loads = [];
    private readonly Dictionary<int, int> triggerOf = [];

    private PenaltyForm(OptionTable table, CancellationToken stop)
    {
        this.table = table;
        algebra = new Algebra(new Budget(stop));
        Cost = new long[table.Place.Length];
    }

    public long Constant { get; private set; }

    /// <summary>Of each option.</summary>
    public long[] Cost { get; }

    public List<Penalty> Penalties { get; } = [];

    public List<Trigger> Triggers { get; } = [];

    /// <summary>Null if the measure is not of this form, or can end in an error.</summary>
    public static PenaltyForm? Of(Definition measure, OptionTable table, CancellationToken stop)
    {
        var form = new PenaltyForm(table, stop);
        var world = new CheckedWorld(table.Market) { Cancellation = stop };
        var grounder = new Grounder(table.Market, world, form.algebra);
        var sought = new MatchingValue([.. world.Students.Select(form.SchoolOf)]) { IsFeasible = true };
        var (value, fault) = grounder.Measure(measure, sought);
        foreach (var (key, load) in sought.Loads)
        {
            if (load is Linear { Sum: { } sum, Scale: 1 or -1 } linear)
                form.loads[sum] = (key < table.Nowhere ? key : key + 1, linear);
        }
        form.Constant = value.Constant;
        var terms = value.Sum?.Nodes.Zip(value.Sum.Weights) ?? [];
        return fault == Formula.False && terms.All(term => form.Add(term.First, value.Scale * term.Second))
            ? form
            : null;
    }

    /// <summary>The most that one option can cost, with all its penalties.</summary>
    public long Dearest()
    {
        long[] most = [.. Cost];
        foreach (var penalty in Penalties)
        {
            foreach (var option in penalty.Options)
                most[option] += penalty.Weight;
        }
        return most.Max();
    }

    private Scalar SchoolOf(int student)
    {
        var first = table.First[student];
        var choice = new Choice(table.First[student + 1] - first);
        studentOf[choice] = student;
        return algebra.Tables.ByOption(choice, option =>
            Linear.Of(table.Place[first + option] is var school && school == table.Nowhere ? Matching.None : school)
        );
    }

    private bool Add(int node, long weight)
    {
        // Weight × x is weight + |weight| × (not x) if the weight is negative.
        var literal = weight > 0 ? node : -node;
        Constant += Math.Min(weight, 0);
        var inputs = literal > 0 && algebra.Circuit[literal] is Conjunction gate ? gate.Inputs : [literal];

        // Without a condition on one student it is due whatever the first one takes.
        var own = Array.Find(inputs, input => algebra.Circuit[input] is Within);
        int[] options = own == 0 ? [.. Enumerable.Range(0, table.First[1])] : [.. OptionsOf(own)];
        var triggers = inputs.Where(input => input != own).ToArray();
        if (!Array.TrueForAll(triggers, AddTrigger))
            return false;
        if (triggers.Length > 0)
            Penalties.Add(new Penalty(options, Math.Abs(weight), Array.ConvertAll(triggers, each => triggerOf[each])));
        foreach (var option in triggers.Length > 0 ? [] : options)
            Cost[option] += Math.Abs(weight);
        return true;
    }

    private bool AddTrigger(int literal)
    {
        if (!triggerOf.TryAdd(literal, Triggers.Count))
            return true;
        var trigger = new Trigger([], []);
        Triggers.Add(trigger);
        var pending = new Stack<int>([literal]);
        while (pending.TryPop(out var next))
        {
            algebra.Budget.HeedCancellation();
            switch (algebra.Circuit[next])
            {
                case Within:
                    trigger.Options.UnionWith(OptionsOf(next));
                    break;
                case Threshold threshold when loads.TryGetValue(threshold.Sum, out var of):
                    var bound = next > 0 ? threshold.Least : threshold.Least - 1;
                    trigger.Tests.Add(
                        new(of.Node, of.Load.Constant + (of.Load.Scale * bound), next > 0 == of.Load.Scale > 0)
                    );
                    break;
                case Conjunction gate when next < 0:
                    Array.ForEach(gate.Inputs, input => pending.Push(-input));
                    break;
                default:
                    return false;
            }
        }
        return true;
    }

    private IEnumerable<int> OptionsOf(int literal)
    {
        var (choice, options) = (Within)algebra.Circuit[literal]!;
        var first = table.First[studentOf[choice]];
        return Enumerable
            .Range(first, choice.Count)
            .Where(option => (options >> (option - first)).IsEven == literal < 0);
    }
}
