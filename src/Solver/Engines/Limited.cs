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
    /// <param name="memoryLimit">In bytes, for the whole process. Null for none.</param>
    /// <param name="work">Throws once the token that it gets has fired.</param>
    /// <param name="stop">The time limit.</param>
    public static Ending Run(long? memoryLimit, Action<CancellationToken> work, CancellationToken stop)
    {
        if (ProcessMemory.InUse > memoryLimit)
            return Ending.OutOfMemory;
        try
        {
            work(stop);
            return Ending.Finished;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return Ending.Cancelled;
        }
    }
}
