namespace Constrained.Solver;

/// <summary>
/// How finely a solve divides its work. A unit of work is one option looked at, about 10 ns. Work is counted and never
/// timed, so a run that ends by itself gives the same matching on any machine and any number of cores.
/// </summary>
internal sealed record Pace
{
    /// <summary>CP-SAT counts its own effort in about seconds.</summary>
    public const double EffortPerWork = 1e-8;

    public static Pace Default { get; } = new();

    /// <summary>About a tenth of a second, in which most small markets are settled by the first method.</summary>
    public long FirstSlice { get; init; } = 10_000_000;

    /// <summary>What a lane of the cutoff search does between meetings: enough to hide the cost of waking a thread.</summary>
    public long Round { get; init; } = 2_000_000;

    /// <summary>Called whenever a method asks whether to stop, so that a test can cancel at an exact point.</summary>
    public Action? Checkpoint { get; init; }
}
