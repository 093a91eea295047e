namespace Constrained.Markets;

internal static class Deadline
{
    /// <summary>A source that is cancelled after the limit, if there is one, or with the caller's token.</summary>
    public static CancellationTokenSource After(TimeSpan? limit, CancellationToken cancellationToken)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        if (limit <= TimeSpan.Zero)
            source.Cancel();
        else if (limit?.TotalMilliseconds < uint.MaxValue - 1)
            source.CancelAfter(limit.Value);
        return source;
    }
}
