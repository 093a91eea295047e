using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>One depth-first search over domains. It tries the splits that have paid best so far, and keeps the one that narrows most.</summary>
internal sealed class Lane
{
    private const int FlowsPerDomain = 3;

    private readonly OptionTable table;
    private readonly Narrowing narrow;
    private readonly CutoffRules rules;
    private readonly FlowBound flow;
    private readonly PriceRules prices;
    private readonly Splits splits;
    private readonly double[] merit;
    private readonly Stack<Domain> spare = new();
    private readonly StopSignal stop;
    private readonly int splitsTried;
    private readonly long workPerDomain;
    private long budget,
        copying;

    public Lane(OptionTable table, Costs costs, bool sparse, StopSignal stop)
    {
        (this.table, this.stop, narrow) = (table, stop, new Narrowing(table, costs));
        (rules, flow, splits) = (
            new CutoffRules(table, costs, narrow),
            new FlowBound(table, costs, narrow),
            new Splits(table, costs, narrow)
        );
        prices = new PriceRules(table, costs, narrow, flow);

        // Where waste is forbidden a wrong side soon fails, so looking at more splits pays.
        splitsTried = costs.Forbidden != 0 ? 12 : 3;
        merit = [.. Enumerable.Repeat(double.PositiveInfinity, 3 * table.Root)];

        // Trying every new split at once would keep CP-SAT, which does better on a sparse market, waiting for many seconds.
        workPerDomain = sparse ? 30_000_000 : long.MaxValue / 2;
    }

    /// <summary>The domains still to search, the next one last. After a cancellation some may be missing.</summary>
    public List<Domain> Open { get; } = [];

    /// <summary>The best matching of the last <see cref="Run"/>, if it found one within the budget.</summary>
    public (Matching Matching, long Cost)? Found { get; private set; }

    /// <inheritdoc cref="CutoffRules.Work"/>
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
        (budget, Found) = (withinBudget, null);
        var end = Work + work;
        while (Open.Count > 0 && Work < end && !stop.IsSet)
        {
            var domain = Open[^1];
            Open.RemoveAt(Open.Count - 1);
            if (domain.Bound <= budget && splits.Examine(domain) is var cost && cost <= budget)
                (Found, budget) = ((table.MatchingOf(domain.Choice), cost), cost - 1);
            if (domain.Bound <= budget)
                Divide(domain);
            spare.Push(domain);
        }
    }

    private void Divide(Domain domain)
    {
        if (splits.Open.Count == 0)
            throw new InconsistencyException("the cutoff search found a violation that no split settles.");
        var (size, tried, bestScore, end) = (Size(domain), 0, -1.0, Work + workPerDomain);
        (Domain First, Domain Second)? best = null;
        foreach (var split in splits.Open.OrderByDescending(split => Merit(split)))
        {
            if (tried++ >= splitsTried && (double.IsFinite(Merit(split)) || Work > end))
                break;
            var (yes, no) = (Side(domain, split, true), Side(domain, split, false));
            var (yesGain, noGain) = (yes is null ? 1 : 1 - (Size(yes) / size), no is null ? 1 : 1 - (Size(no) / size));
            var score = (Math.Max(yesGain, 0) + 1e-3) * (Math.Max(noGain, 0) + 1e-3);
            Merit(split) = double.IsFinite(Merit(split)) ? (0.8 * Merit(split)) + (0.2 * score) : score;
            if (yes is null || no is null)
            {
                // With one side empty there is nothing to choose: the other is the whole domain.
                Release(best);
                if ((yes ?? no) is { } only)
                    Open.Add(only);
                return;
            }
            (Domain, Domain)? sides = yesGain < noGain ? (yes, no) : (no, yes);
            if (score > bestScore)
                (best, sides, bestScore) = (sides, best, score);
            Release(sides);
        }
        Open.AddRange(best!.Value.Second, best.Value.First);
    }

    private ref double Merit(Split split) => ref merit[(3 * split.Node) + (int)split.Kind];

    private void Release((Domain, Domain)? sides)
    {
        if (sides is not var (first, second))
            return;
        spare.Push(first);
        spare.Push(second);
    }

    private Domain? Side(Domain domain, Split split, bool yes)
    {
        narrow.Begin((spare.TryPop(out var reused) ? reused : new Domain(table)).CopyFrom(domain));
        copying += domain.Marks.Length / 2;
        var count = split.Kind == SplitKind.Full ? table.Capacity[split.Node] : table.Minimum[split.Node] + 1;
        if (split.Kind == SplitKind.Cutoff)
            (yes ? narrow.Admit : (Action<int, int>)narrow.Bar)(split.Node, split.Position);
        else if (yes)
            narrow.HoldAtLeast(split.Node, count);
        else
            narrow.HoldAtMost(split.Node, count - 1);
        if (Tighten())
            return narrow.Domain;
        spare.Push(narrow.Domain);
        return null;
    }

    // Ends on a flow, so that the domain's flow always fits its bounds.
    private bool Tighten()
    {
        for (var round = 1; rules.Propagate() && flow.Solve(stop) && narrow.Domain.Bound <= budget; round++)
        {
            if (round == FlowsPerDomain)
                return true;
            prices.Apply(budget - narrow.Domain.Bound);
            if (!narrow.Failed && narrow.IsSettled)
                return true;
        }
        return false;
    }

    // A guess at the effort left: the open options, less those that cost something, times the room in the budget.
    private double Size(Domain domain)
    {
        var marks = domain.Marks.AsSpan();
        var free = marks.Count(Marks.Open);
        var open = 1 + free + (0.3 * (marks.Length - free - marks.Count(Marks.RuledOut)));
        return open * (budget - domain.Bound + 1);
    }
}
