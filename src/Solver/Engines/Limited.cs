using Constrained.Markets;

namespace Constrained.Solver;

internal enum Ending
{
    Finished,
    Cancelled,
    OutOfMemory,
}

/// <summary>Runs work that follows a solve, such as a proof or a conflict, within the solve's limits.</summary>
internal static class Limited
{
    /// <summary>For work in native code, which is left running if it is slow to stop. It must not write files.</summary>
    public static Ending RunAbandonable(long? memoryLimit, Action<CancellationToken> work, CancellationToken stop)
    {
        return Run(memoryLimit, Await, stop);

        void Await(CancellationToken brake)
        {
            var call = Abandonable.Start(() =>
            {
                work(brake);
                return new object();
            });
            _ = Abandonable.Await(call, brake) ?? throw new OperationCanceledException(brake);
        }
    }

    /// <summary>Says whether the work came to its end, or which limit stopped it.</summary>
    /// <param name="memoryLimit">In bytes, for the whole process. Null for none.</param>
    /// <param name="work">Throws once the token that it gets has fired.</param>
    /// <param name="stop">The time limit.</param>
    public static Ending Run(long? memoryLimit, Action<CancellationToken> work, CancellationToken stop)
    {
        var memory = new MemoryBudget(memoryLimit, () => ProcessMemory.InUse);
        using var brake = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var finished = false;
        try
        {
            memory.Watch(Work, brake);
        }
        catch (OperationCanceledException) when (brake.IsCancellationRequested)
        {
            // Which limit it was is told below.
        }
        if (finished)
            return Ending.Finished;
        if (!memory.RanShort)
            return Ending.Cancelled;
        MemoryBudget.Reclaim();
        return Ending.OutOfMemory;

        void Work()
        {
            work(brake.Token);
            finished = true;
        }
    }
}
