using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What to solve for.</summary>
public sealed record SolveOptions
{
    /// <summary>Any properties of a matching. The default is fair and strongly nonwasteful.</summary>
    public Properties Require { get; init; } = Vocabulary.DefaultRequired;

    /// <summary>Measures to minimise. Each is minimised among the matchings that are least in those before it.</summary>
    public IReadOnlyList<Measure> Minimize { get; init; } = [];

    /// <summary>When to stop and report what is known. By default there is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The bytes that the whole process may use. Methods that would need more are left out. By default there is no limit.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary><see cref="Require"/> with the defined properties.</summary>
    internal Demands Demands
    {
        get => new Demands(Defined).And(Require);
        init
        {
            Require = value.BuiltIn;
            Defined = value.Defined;
        }
    }

    /// <summary>The measures in order, built in or defined. Setting this overrides <see cref="Minimize"/>.</summary>
    internal IReadOnlyList<MatchingMeasure> Measures
    {
        get => field ?? [.. Minimize.Select(measure => measure.Criterion())];
        init;
    }

    internal Methods Methods { get; init; } = Methods.All;

    /// <summary>The methods to choose from. A test may name a few.</summary>
    internal IReadOnlyList<Method> Portfolio { get; init; } = Method.All;

    /// <summary>Measures the process for <see cref="MemoryLimit"/>.</summary>
    internal Func<long> MemoryInUse { get; init; } = () => ProcessMemory.InUse;

    internal Pace Pace { get; init; } = Pace.Default;

    /// <summary>Threads to use. The answer does not depend on it.</summary>
    internal int Workers { get; init; } = Environment.ProcessorCount;

    private IReadOnlyList<Property> Defined { get; init; } = [];
}
