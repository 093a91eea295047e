using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What a method is given to work on one goal.</summary>
internal sealed record Workspace(Incumbent Incumbent, SolveOptions Options, CancellationToken Token)
{
    /// <summary>Matchings of the market that are already known. They need not meet the goal.</summary>
    public IReadOnlyList<Audit> Starts { get; init; } = [];

    public MemoryBudget Memory { get; init; } = MemoryBudget.Unlimited;

    public Goal Goal => Incumbent.Goal;

    public StopSignal Stop => new(Options.Pace.Checkpoint, Token);

    public bool IsOpen => !Incumbent.IsProved && !Stop.IsSet;

    public bool Uses(Method method) => Options.Methods.HasFlag(method.Flag) && method.Handles(Goal);

    /// <summary>A workspace for a side question, whose checks are quick.</summary>
    public Workspace For(Goal goal) => this with { Incumbent = new Incumbent(goal), Starts = [] };
}
