namespace Constrained.Solver;

/// <summary>
/// Branch and bound over which quotas bind and where the cutoffs lie, for markets whose regions nest. A fixed number
/// of lanes work in rounds and meet between them, so the result is the same on any number of cores.
/// </summary>
internal sealed class CutoffSearch
{
    private const int Lanes = 6;
    private const long RoundWork = 2_000_000;

    private readonly Incumbent incumbent;
    private readonly Costs costs;
    private readonly Lazy<Lane>[] lanes;
    private readonly long target;
    private readonly CancellationToken stop;
    private long reported;

    /// <summary>Searches for matchings better than the incumbent whose objective is at most <paramref name="target"/>.</summary>
    public CutoffSearch(Incumbent incumbent, long target, CancellationToken stop)
    {
        var table = new OptionTable(incumbent.Goal.Market);
        costs = new Costs(incumbent.Goal, table);
        (this.incumbent, this.target, this.stop) = (incumbent, Math.Min(target, costs.Ceiling), stop);
        lanes =
        [
            .. Enumerable
                .Range(0, Lanes)
                .Select(_ => new Lazy<Lane>(() => new Lane(table, costs, incumbent.Goal.IsSparse, stop))),
        ];
        lanes[0].Value.OpenRoot(incumbent.Goal, Budget);
        if (lanes[0].Value.Open is [var root])
        {
            RuledOut = new bool[table.Market.PairPriority.Length];
            for (var option = 0; option < root.Marks.Length; option++)
            {
                if (table.Pair[option] >= 0)
                    RuledOut[table.Pair[option]] = root.Marks[option] == Marks.RuledOut;
            }
        }
        Report();
    }

    /// <summary>For each pair, whether no matching sought holds it. Null if there is no such matching or the time ran out.</summary>
    public bool[]? RuledOut { get; }

    public bool IsDone => stop.IsCancellationRequested || incumbent.IsProved || incumbent.Bound > target;

    private IEnumerable<Lane> Started => lanes.Where(lane => lane.IsValueCreated).Select(lane => lane.Value);

    private long Budget => costs.Offset + Math.Min(target, incumbent.Value - 1);

    public static bool Handles(Goal goal) => goal.Market.Quotas.Tree is not null && Costs.Fit(goal);

    /// <summary>Goes on for about so much work, and returns the work done, counting that of starting.</summary>
    public long Run(long work, int workers)
    {
        var before = reported;
        while (!IsDone && Started.Sum(lane => lane.Work) < before + work)
        {
            var (busy, budget) = (ShareOut(), Budget);
            if (busy.Count == 1 || workers == 1)
                busy.ForEach(lane => lane.Run(budget, RoundWork));
            else
                RunTogether(busy, budget, workers);
            foreach (
                var (matching, cost) in busy.Where(lane => lane.Found is not null).Select(lane => lane.Found!.Value)
            )
            {
                incumbent.Accept(matching, cost - costs.Offset, "the cutoff search");
            }

            Report();
        }
        reported = Started.Sum(lane => lane.Work);
        return reported - before;
    }

    private static void RunTogether(List<Lane> busy, long budget, int workers)
    {
        try
        {
            Parallel.ForEach(
                System.Collections.Concurrent.Partitioner.Create(busy, loadBalance: true),
                new ParallelOptions { MaxDegreeOfParallelism = workers },
                lane => lane.Run(budget, RoundWork)
            );
        }
        catch (AggregateException error)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }

    private List<Lane> ShareOut()
    {
        foreach (var idle in lanes.Where(lane => !lane.IsValueCreated || lane.Value.Open.Count == 0))
        {
            if (Started.MaxBy(lane => lane.Open.Count) is { Open.Count: > 1 } busiest)
                idle.Value.TakeFrom(busiest);
        }
        return [.. Started.Where(lane => lane.Open.Count > 0)];
    }

    // A cancelled lane drops domains that it has not searched, so nothing is concluded then.
    private void Report()
    {
        if (stop.IsCancellationRequested)
            return;
        var bound =
            Started.SelectMany(lane => lane.Open).Select(domain => domain.Bound).Append(Budget + 1).Min()
            - costs.Offset;
        if (bound > costs.Ceiling)
            incumbent.Close();
        else
            incumbent.RaiseBound(bound);
    }
}
