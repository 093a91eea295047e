using Constrained.Definitions;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>What to solve for.</summary>
public sealed record SolveOptions
{
    private readonly IReadOnlyList<Measure> minimize = [];

    // Null while every measure is in Minimize.
    private readonly IReadOnlyList<MatchingMeasure>? measures;

    /// <summary>Any properties of a matching. The default is fair and strongly nonwasteful.</summary>
    public Properties Require { get; init; } = Vocabulary.DefaultRequired;

    /// <summary>Measures to minimise. Each is minimised among the matchings that are least in those before it.</summary>
    /// <remarks>Setting this also drops the defined measures that <see cref="ThenMinimize(Definition)"/> added.</remarks>
    public IReadOnlyList<Measure> Minimize
    {
        get => minimize;
        init
        {
            minimize = value;
            measures = null;
        }
    }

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

    /// <summary>The measures in order, built in or defined.</summary>
    internal IReadOnlyList<MatchingMeasure> Measures
    {
        get => measures ?? [.. minimize.Select(measure => measure.Criterion())];
        init
        {
            measures = value;
            minimize = [.. value.Select(measure => measure.BuiltIn).OfType<Measure>()];
        }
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

    /// <summary>These options with defined properties required too.</summary>
    /// <exception cref="InputException">One of them is a measure.</exception>
    public SolveOptions And(params Definition[] properties) =>
        this with
        {
            Demands = Demands.And(properties.ToDemands()),
        };

    /// <summary>These options with a defined measure to minimise after those that they have.</summary>
    /// <exception cref="InputException">It is not a measure.</exception>
    public SolveOptions ThenMinimize(Definition measure) =>
        this with
        {
            Measures = [.. Measures, measure.Criterion().AsMeasure()],
        };

    /// <summary>These options with a built-in measure to minimise after those that they have.</summary>
    public SolveOptions ThenMinimize(Measure measure) => this with { Measures = [.. Measures, measure.Criterion()] };
}
