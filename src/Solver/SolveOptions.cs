using Constrained.Markets;

namespace Constrained.Solver;

/// <summary>What to solve for.</summary>
public sealed record SolveOptions
{
    /// <summary>Any of fair, nonwasteful, strongly nonwasteful and everyone assigned. The default is fair and strongly nonwasteful.</summary>
    public Properties Require { get; init; } = Vocabulary.DefaultRequired;

    /// <summary>Measures to minimise. Each is minimised among the matchings that are least in those before it.</summary>
    public IReadOnlyList<Measure> Minimize { get; init; } = [];

    /// <summary>When to stop and report what is known. By default there is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    internal Methods Methods { get; init; } = Methods.All;

    internal Pace Pace { get; init; } = new();

    /// <summary>Threads to use. The answer does not depend on it.</summary>
    internal int Workers { get; init; } = Environment.ProcessorCount;
}
