namespace Constrained.Solver;

/// <summary>A cancellation token that the methods poll after each small piece of work.</summary>
internal readonly struct StopSignal(Action? checkpoint, CancellationToken token)
{
    public bool IsSet
    {
        get
        {
            checkpoint?.Invoke();
            return token.IsCancellationRequested;
        }
    }
}
