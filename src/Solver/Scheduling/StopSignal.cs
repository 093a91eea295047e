namespace Constrained.Solver;

/// <summary>A cancellation token that the methods poll after each small piece of work.</summary>
internal sealed class StopSignal(Action? checkpoint, CancellationToken token)
{
    public CancellationToken Token => token;

    public bool IsSet
    {
        get
        {
            checkpoint?.Invoke();
            return token.IsCancellationRequested;
        }
    }
}
