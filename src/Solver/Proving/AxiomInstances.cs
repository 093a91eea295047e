using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Solver.Grounding;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>One instance of an axiom at a profile.</summary>
/// <param name="Holds">Its literal in the circuit.</param>
/// <param name="Profiles">All whose outcomes it reads, with the one at which it is demanded.</param>
internal readonly record struct Link(int Holds, long[] Profiles);

/// <summary>The axioms at each profile, as conditions on which candidate each profile gets.</summary>
internal sealed class AxiomInstances(ProfileSpace space, CancellationToken cancellation)
{
    private readonly Algebra algebra = new(new Budget(cancellation));
    private readonly Dictionary<long, (Profile Profile, MatchingValue Outcome)> known = [];
    private readonly Dictionary<Choice, long> profileOf = [];
    private readonly Dictionary<long, Link[]> links = [];

    /// <summary>Whether another profile's instances might pass the limit of a grounded model.</summary>
    public bool IsFull => algebra.Budget.Terms > Budget.MostTerms * 3 / 4;

    /// <summary>How many outcomes the axioms have read, as a measure of work.</summary>
    public long OutcomesRead { get; private set; }

    public static CheckedWorld WorldOf(ProfileSpace space, Market market, CancellationToken cancellation) =>
        new(market) { ShortLists = space.Partial, Cancellation = cancellation };

    public Profile ProfileAt(long number) => Known(number).Profile;

    /// <summary>The instances that some choice of candidates fails.</summary>
    public Link[] At(long number) =>
        links.TryGetValue(number, out var found) ? found : links[number] = [.. Ground(number, own: null)];

    /// <summary>Whether an instance fails with this candidate, whatever the other profiles get.</summary>
    public bool RuleOut(long number, int[] candidate) =>
        Ground(number, MatchingValue.Of(candidate)).Any(link => link.Holds == Formula.False);

    /// <summary>Demands every instance that reads these profiles alone.</summary>
    /// <param name="model">Gets the constraints.</param>
    /// <param name="chosen">For each profile, a literal for each candidate. The model makes at least one true.</param>
    public void AddTo(LinearModel model, Dictionary<long, int[]> chosen)
    {
        var emitter = new Emitter(algebra, model, choice => new OptionLiterals(chosen[profileOf[choice]]));
        var within = chosen.Keys.SelectMany(At).Where(link => Array.TrueForAll(link.Profiles, chosen.ContainsKey));
        foreach (var literals in chosen.Values)
            model.Formula.AtMost(1, literals);
        foreach (var holds in within.Select(link => link.Holds).Distinct())
            emitter.Assert(holds);
    }

    /// <summary>An instance at this profile that these outcomes fail, in words, or null. No solver is used.</summary>
    /// <param name="number">The profile under test.</param>
    /// <param name="outcomes">Instances that read other profiles are passed over.</param>
    /// <param name="nameOf">The name of each of those profiles.</param>
    public string? Failure(long number, IReadOnlyDictionary<long, int[]> outcomes, Func<long, string> nameOf)
    {
        var market = space.MarketAt(number);
        var grounder = GrounderAt(market, other =>
            MatchingValue.Of(outcomes.GetValueOrDefault(other, market.FixedOnly()))
        );
        foreach (var axiom in space.Axioms)
        {
            var failed = grounder.Demand(axiom.Definition!, matching: null).Instances;
            foreach (var instance in failed.Where(each => each.Reports.Select(NumberOf).All(outcomes.ContainsKey)))
            {
                string Text(Binding binding) =>
                    binding.Value is Report report && outcomes.ContainsKey(NumberOf(report))
                        ? nameOf(NumberOf(report))
                        : WitnessText.Value(binding, market);
                var bindings = grounder.BindingsOf(instance.Label).ConvertAll(each => $"{each.Name} = {Text(each)}");
                var detail = bindings.Count == 0 ? "" : $" for {string.Join(", ", bindings)}";
                return $"in {nameOf(number)}, {axiom.Name} would fail{detail}";
            }
        }
        return null;
    }

    private IEnumerable<Link> Ground(long number, MatchingValue? own)
    {
        if (!ProfileAt(number).IsGiven)
            yield break;
        HashSet<long> read = [number];
        var grounder = GrounderAt(space.MarketAt(number), other =>
        {
            if (read.Add(other))
                OutcomesRead++;
            return (other == number ? own : null) ?? Known(other).Outcome;
        });
        foreach (var axiom in space.Axioms)
        {
            var (instances, fault, _) = grounder.Demand(axiom.Definition!, matching: null);

            // An error counts as a pass, so it never makes for "impossible". The check of the table then reports it.
            foreach (var instance in instances)
            {
                yield return fault == Formula.False
                    ? new Link(instance.Holds, [.. instance.Reports.Select(NumberOf).Prepend(number).Distinct()])
                    : new Link(algebra.Circuit.Or(instance.Holds, fault), [.. read]);
            }
        }
    }

    private Grounder GrounderAt(Market market, Func<long, MatchingValue> outcome) =>
        new(market, WorldOf(space, market, cancellation), algebra) { Tested = report => outcome(NumberOf(report)) };

    private long NumberOf(Report report) => space.NumberOf(((MarketReport)report).Market);

    private (Profile Profile, MatchingValue Outcome) Known(long number)
    {
        if (known.TryGetValue(number, out var found))
            return found;
        algebra.Budget.Keep(1);
        var profile = Profile.At(space, number, cancellation);
        var candidates = profile.Candidates;
        if (candidates.Length <= 1)
        {
            return known[number] = (
                profile,
                MatchingValue.Of(candidates.FirstOrDefault(Matching.Empty(space.Students)))
            );
        }

        var choice = new Choice(candidates.Length);
        profileOf[choice] = number;
        Scalar SchoolOf(int student) => algebra.Tables.ByOption(choice, place => Linear.Of(candidates[place][student]));
        return known[number] = (profile, new MatchingValue([.. Enumerable.Range(0, space.Students).Select(SchoolOf)]));
    }
}
