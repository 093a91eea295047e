using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>One depth-first search over domains. It tries the splits that have paid best so far, and keeps the one that narrows most.</summary>
internal sealed class Lane
{
    // A further round of pricing and flow rarely rules out more.
    private const int FlowsPerDomain = 5;

    // For existence without waste a wrong side soon fails, so looking at more splits pays.
    private const int SplitsTriedForExistence = 12;
    private const int SplitsTried = 6;

    // Trying every new split at once would keep CP-SAT, which does better on a sparse market, waiting for many seconds.
    private const long WorkPerSparseDomain = 30_000_000;

    // A split's merit is a running mean of its scores for each unit of weight, in which the latest has this weight.
    private const double Recency = 0.2;

    // Keeps a side that gains nothing from hiding what the other gains.
    private const double LeastGain = 1e-3;

    // An option that costs envy or a claim is less likely to be taken than a free one.
    private const double WeightOfMarked = 0.3;

    private static readonly int SplitKinds = Enum.GetValues<SplitKind>().Length;

    private readonly OptionTable table;
    private readonly Narrowing narrow;
    private readonly CutoffRules rules;
    private readonly FlowBound flow;
    private readonly PriceRules prices;
    private readonly Splits splits;
    private readonly StopSignal stop;
    private readonly int splitsTried;
    private readonly long workPerDomain;

    // Infinite for a split that has never been tried.
    private readonly double[] merit;
    private readonly Stack<Domain> spare = new();
    private long budget;
    private long copying;

    public Lane(OptionTable table, Costs costs, bool sparse, StopSignal stop)
    {
        this.table = table;
        this.stop = stop;
        narrow = new Narrowing(table, costs);
        rules = new CutoffRules(table, costs, narrow);
        flow = new FlowBound(table, costs, narrow);
        prices = new PriceRules(table, costs, narrow, flow);
        splits = new Splits(table, costs, narrow);
        splitsTried = costs.DecidesWaste ? SplitsTriedForExistence : SplitsTried;
        workPerDomain = sparse ? WorkPerSparseDomain : long.MaxValue / 2;
        merit = [.. Enumerable.Repeat(double.PositiveInfinity, SplitKinds * table.Root)];
    }

    /// <summary>The domains still to search, the next one last. After a cancellation some may be missing.</summary>
    public List<Domain> Open { get; } = [];

    /// <summary>The best matching of the last <see cref="Run"/>, if it found one within the budget.</summary>
    public (Matching Matching, long Cost)? Found { get; private set; }

    /// <summary>In the units of <see cref="Pace"/>. The flow prices two ways into each option.</summary>
    public long Work => rules.Work + (2 * flow.Work) + copying;

    public void OpenRoot(Goal goal, long withinBudget)
    {
        budget = withinBudget;
        rules.BeginAtRoot(goal);
        if (Tighten())
            Open.Add(narrow.Domain);
    }

    /// <summary>Takes over the other lane's oldest domain, which is its largest.</summary>
    public void TakeFrom(Lane other)
    {
        Open.Add(other.Open[0]);
        other.Open.RemoveAt(0);
        other.merit.CopyTo(merit, 0);
    }

    /// <summary>Searches for matchings that cost at most the budget, for about so much work.</summary>
    public void Run(long withinBudget, long work)
    {
        budget = withinBudget;
        Found = null;
        var end = Work + work;
        while (Open.Count > 0 && Work < end && !stop.IsSet)
        {
            var domain = Open[^1];
            Open.RemoveAt(Open.Count - 1);
            if (domain.Bound <= budget)
                Examine(domain);
            if (domain.Bound <= budget)
                Divide(domain);
            spare.Push(domain);
        }
    }

    private void Examine(Domain domain)
    {
        var cost = splits.Examine(domain);
        if (cost > budget)
            return;
        Found = (table.MatchingOf(domain.Choice), cost);
        budget = cost - 1;
    }

    // The two sides of any split hold all of the domain between them, so the choice affects only the speed.
    private void Divide(Domain domain)
    {
        if (splits.Open.Count == 0)
            throw new InconsistencyException("the cutoff search found a violation that no split settles.");
        var size = Size(domain);
        var end = Work + workPerDomain;
        Division? best = null;
        foreach (var (tried, split) in splits.Open.OrderByDescending(split => Merit(split) * split.Weight).Index())
        {
            var isNew = !double.IsFinite(Merit(split));
            if (tried >= splitsTried && (!isNew || Work > end))
                break;
            var division = Try(domain, split, size);
            var paid = division.Score / split.Weight;
            Merit(split) = isNew ? paid : ((1 - Recency) * Merit(split)) + (Recency * paid);

            // With one side empty there is nothing to choose: the other is the whole domain.
            var forced = division.Smaller is null || division.Larger is null;
            if (forced || best is null || division.Score > best.Value.Score)
            {
                Release(best);
                best = division;
            }
            else
            {
                Release(division);
            }

            if (forced)
                break;
        }
        if (best!.Value.Smaller is { } smaller)
            Open.Add(smaller);
        if (best.Value.Larger is { } larger)
            Open.Add(larger);
    }

    private Division Try(Domain domain, Split split, double size)
    {
        var yes = Side(domain, split, yes: true);
        var no = Side(domain, split, yes: false);
        var yesGain = yes is null ? 1 : 1 - (Size(yes) / size);
        var noGain = no is null ? 1 : 1 - (Size(no) / size);
        var score = (Math.Max(yesGain, 0) + LeastGain) * (Math.Max(noGain, 0) + LeastGain);
        return yesGain < noGain ? new Division(yes, no, score) : new Division(no, yes, score);
    }

    private ref double Merit(Split split) => ref merit[(SplitKinds * split.Node) + (int)split.Kind];

    private void Release(Division? division)
    {
        if (division is not { Larger: { } larger, Smaller: { } smaller })
            return;
        spare.Push(larger);
        spare.Push(smaller);
    }

    // Null if that side is empty.
    private Domain? Side(Domain domain, Split split, bool yes)
    {
        var side = spare.TryPop(out var reused) ? reused : new Domain(table);
        narrow.Begin(side.CopyFrom(domain));
        copying += domain.Marks.Length / 2;
        narrow.Answer(split, yes);
        if (Tighten())
            return side;
        spare.Push(side);
        return null;
    }

    // Ends on a flow, so that the domain's flow always fits its bounds.
    private bool Tighten()
    {
        for (var round = 1; rules.Propagate(stop) && flow.Solve(stop) && narrow.Domain.Bound <= budget; round++)
        {
            if (round == FlowsPerDomain)
                return true;
            prices.Apply(budget - narrow.Domain.Bound);
            if (!narrow.Failed && narrow.IsSettled)
                return true;
        }
        return false;
    }

    // A guess at the effort left: the open options times the room in the budget.
    private double Size(Domain domain)
    {
        var marks = domain.Marks.AsSpan();
        var free = marks.Count(Marks.Open);
        var marked = marks.Length - free - marks.Count(Marks.RuledOut);
        return (1 + free + (WeightOfMarked * marked)) * (budget - domain.Bound + 1);
    }

    // The larger side is searched first, since a good matching is likelier there.
    private readonly record struct Division(Domain? Larger, Domain? Smaller, double Score);
}
