namespace Constrained.Solver;

/// <summary>A call, most often into native code, that may be slow to heed a cancellation or never heed it. Its caller need not wait.</summary>
internal static class Abandonable
{
    // Time for a search that does heed the cancellation to hand in its best solution.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.25);

    /// <summary>Starts the call on a background thread. It must touch nothing that the caller goes on to use.</summary>
    public static Task<T> Start<T>(Func<T> call) =>
        Task.Factory.StartNew(call, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>The call's result, or null if it has not come soon after <paramref name="stop"/>.</summary>
    public static T? Await<T>(Task<T> call, CancellationToken stop)
        where T : class?
    {
        var finished = ((IAsyncResult)call).AsyncWaitHandle;
        if (WaitHandle.WaitAny([finished, stop.WaitHandle]) != 0 && !finished.WaitOne(Patience))
            return null;
        return call.GetAwaiter().GetResult();
    }
}
