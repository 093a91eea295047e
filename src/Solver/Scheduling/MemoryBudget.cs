namespace Constrained.Solver;

/// <summary>Keeps one solve within its memory limit.</summary>
/// <param name="limit">In bytes, for the whole process. Null for none.</param>
/// <param name="inUse">Measures the process.</param>
internal sealed class MemoryBudget(long? limit, Func<long> inUse)
{
    // Freed memory is not always given back, so a method that needs almost no more may go on above the limit.
    private const long Allowance = 16 << 20;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(20);

    public static MemoryBudget Unlimited => new(null, () => 0);

    /// <summary>Whether anything was left out or stopped.</summary>
    public bool RanShort { get; private set; }

    /// <summary>Whether so many more bytes fit. The caller leaves out what does not.</summary>
    public bool Admits(long bytes)
    {
        if (limit is null || inUse() + bytes <= limit)
            return true;
        Reclaim();
        var fits = inUse() + bytes <= limit;
        RanShort |= !fits;
        return fits;
    }

    /// <summary>Runs the work, and cancels <paramref name="brake"/> if it takes the process past the limit.</summary>
    public void Watch(Action work, CancellationTokenSource brake)
    {
        if (limit is not { } most)
        {
            work();
            return;
        }
        var threshold = Math.Max(most, inUse() + Allowance);
        var timer = new Timer(_ => Look(), null, BetweenLooks, BetweenLooks);
        try
        {
            work();
            Look();
        }
        catch (OutOfMemoryException)
        {
            Stop();
        }
        finally
        {
            timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        }

        void Look()
        {
            if (inUse() > threshold)
                Stop();
        }

        void Stop()
        {
            RanShort = true;
            brake.Cancel();
        }
    }

    public static void Reclaim() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
