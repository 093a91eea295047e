using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What the methods that work on one goal share.</summary>
internal sealed class Workspace(
    Incumbent incumbent,
    IReadOnlyList<Audit> starts,
    SolveOptions options,
    CancellationToken stop
)
{
    public Incumbent Incumbent => incumbent;

    public Goal Goal => incumbent.Goal;

    /// <summary>Matchings of the market that are already known. They need not meet the goal.</summary>
    public IReadOnlyList<Audit> Starts => starts;

    public SolveOptions Options => options;

    public StopSignal Stop { get; } = new(options.Pace.Checkpoint, stop);

    /// <summary>For each pair, whether no matching that beats the incumbent holds it. Null until a method has worked that out.</summary>
    public bool[]? RuledOut { get; set; }

    public bool IsOpen => !incumbent.IsProved && !Stop.IsSet;

    public bool Uses(Method method) => options.Methods.HasFlag(method.Flag) && method.Handles(Goal);

    /// <summary>A workspace for a side question, whose checks are quick.</summary>
    public Workspace For(Goal goal, IReadOnlyList<Audit>? known = null) =>
        new(new Incumbent(goal), known ?? [], options, stop);
}
