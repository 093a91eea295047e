using System.Diagnostics;
using Constrained.Markets;

namespace Constrained.Reports;

/// <summary>Shows the share done and, from the pace so far, the time left.</summary>
internal sealed class TimeLeft(Terminal terminal, string task) : IProgress<double>
{
    // Before either of these, starting up outweighs the work.
    private const double SecondsToEstimate = 10;
    private const double LeastToEstimate = 0.01;

    private readonly Stopwatch elapsed = Stopwatch.StartNew();

    public void Report(double value)
    {
        if (value <= 0 || (value < LeastToEstimate && elapsed.Elapsed.TotalSeconds < SecondsToEstimate))
        {
            terminal.Progress($"{task}: 0% done");
            return;
        }

        var seconds = (long)Math.Min(Math.Ceiling(elapsed.Elapsed.TotalSeconds * (1 - value) / value), 1e15);
        var left =
            seconds < 120 ? Words.Count(seconds, "second")
            : seconds < 7200 ? Words.Count(seconds / 60, "minute")
            : Words.Count(seconds / 3600, "hour");
        terminal.Progress($"{task}: {(int)(value * 100)}% done, about {left} left");
    }
}
