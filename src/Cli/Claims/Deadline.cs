using System.CommandLine;

namespace Constrained.Cli;

internal static class Deadline
{
    /// <summary>Cancelled by Ctrl-C, or when the time limit has passed from now.</summary>
    public static CancellationTokenSource Start(CommandContext context, Option<TimeSpan?> timeLimit)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(context.Interruptible());
        if (context.Get(timeLimit) == TimeSpan.Zero)
            source.Cancel();
        else if (context.Get(timeLimit) is { } limit)
            source.CancelAfter(limit);
        return source;
    }
}
