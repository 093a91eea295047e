namespace Constrained.Solver;

/// <summary>A method's part of each slice. It grows while the method improves the matching or the bound, and shrinks while it does not.</summary>
internal sealed record Share(double First, double Least, double Most)
{
    private const double Reward = 2;
    private const double Penalty = 3;

    /// <summary>The method waits until a turn is worth this many first slices, because a shorter one would all go on setting up.</summary>
    public double Setup { get; init; }

    /// <summary>For a search that shows nothing until it ends.</summary>
    public static Share Fixed(double share) => new(share, share, share);

    /// <summary>For a local search, which is worth little once it has stalled, but may get lucky in a longer turn.</summary>
    public static Share WhileImproving(double first) => new(first, first / 32, 2 * first);

    /// <summary>The same share, sitting out the first slice.</summary>
    public Share Late() => this with { Setup = 2 * First };

    public Share Times(double factor) => new(First * factor, Least * factor, Most * factor) { Setup = Setup * factor };

    public double After(double share, bool achieved) =>
        Math.Clamp(achieved ? share * Reward : share / Penalty, Least, Most);
}
