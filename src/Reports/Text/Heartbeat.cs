using System.Diagnostics;

namespace Constrained.Reports;

/// <summary>Repeats the latest state of a long call on standard error, also while nothing changes.</summary>
internal sealed class Heartbeat<T> : IProgress<T>, IDisposable
{
    private readonly Func<T, string> describe;
    private readonly Timer timer;
    private volatile string state;

    public Heartbeat(Terminal terminal, string first, Func<T, string> describe)
    {
        this.describe = describe;
        state = first;
        var clock = Stopwatch.StartNew();
        timer = new Timer(
            _ => terminal.Progress($"{clock.Elapsed.TotalSeconds:0} s: {state}"),
            null,
            TimeSpan.FromSeconds(3),
            TimeSpan.FromSeconds(5)
        );
    }

    public void Report(T value) => state = describe(value);

    public void Dispose() => timer.DisposeAsync().AsTask().Wait();
}
