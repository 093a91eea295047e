using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>One chain of the walk over cutoffs: loosen them, find the cheapest matching within them, and shuffle it.</summary>
internal sealed class Walker
{
    // A step passes over the options about so many times, apart from the searches for paths and cycles.
    private const int PassesOfStep = 4;

    // After so many steps without a record it is kicked uphill, or called back if it has not recovered from the last kick.
    private const int Patience = 100;

    // The largest share of the costly moves that a kick allows.
    private const double HardestKick = 0.02;

    private readonly long[] cost;
    private readonly SeededRandom random;
    private readonly Seating seating;
    private readonly Loosening loosening;
    private readonly AugmentingPaths paths;
    private readonly CycleCancelling cancelling;
    private readonly Shuffling shuffling;
    private long steps;
    private long stalled;

    public Walker(OptionTable table, Costs costs, long[] cost, bool moody, SeededRandom random)
    {
        this.cost = cost;
        this.random = random;
        seating = new Seating(table);
        var cutoffs = new Cutoffs(table, costs, seating);
        loosening = new Loosening(table, seating, cutoffs, moody, random);
        paths = new AugmentingPaths(table, cost, seating, cutoffs);
        cancelling = new CycleCancelling(table, cost, seating, cutoffs);
        shuffling = new Shuffling(table, cost, seating, cutoffs, loosening, random);
        Best = new int[table.Students];
    }

    /// <summary>Each student's option in the latest of the cheapest matchings seen.</summary>
    public int[] Best { get; }

    public long BestCost { get; private set; } = long.MaxValue;

    /// <summary>Each student's option now.</summary>
    public int[] Current => seating.Choice;

    private long Work => (PassesOfStep * steps * cost.Length) + paths.Work + cancelling.Work;

    /// <summary>Moves to this matching if it is cheaper than any seen.</summary>
    public void Offer(int[] choice)
    {
        var offered = CostOf(choice);
        if (offered >= BestCost)
            return;
        seating.Become(choice);
        Keep(offered);
    }

    /// <summary>Walks for about so much work, or until a matching costs no more than <paramref name="enough"/>.</summary>
    public void Run(long work, long enough, StopSignal stop)
    {
        var end = Work + work;
        while (Work < end && BestCost > enough && !stop.IsSet)
            Step(stop);
    }

    private void Step(StopSignal stop)
    {
        steps++;
        stalled++;
        loosening.Run();
        var placing = true;
        while (placing)
            placing = paths.Run();
        cancelling.Run(stop);
        var reached = CostOf(seating.Choice);
        if (reached <= BestCost)
            Keep(reached);
        var impatient = stalled > 0 && stalled % Patience == 0;
        if (impatient && reached > BestCost)
            seating.Become(Best);
        else
            shuffling.Run(cancelling.Potential, daring: impatient ? HardestKick * random.Uniform() : 0);
    }

    private void Keep(long reached)
    {
        if (reached < BestCost)
            stalled = 0;
        BestCost = reached;
        seating.Choice.CopyTo(Best, 0);
    }

    private long CostOf(int[] choice)
    {
        var total = 0L;
        foreach (var option in choice)
            total += cost[option];
        return total;
    }
}
