namespace Constrained.Solver;

/// <summary>A cardinality constraint in a <see cref="Propagator"/>: under its condition at most Slack of the literals are false.</summary>
internal sealed class Counter(int index, int[] literals, int slack, int when)
{
    public int Index => index;

    public int[] Literals => literals;

    public int Slack { get; } = slack;

    public int When { get; } = when;

    /// <summary>The negated condition, then <see cref="Falsified"/>.</summary>
    public int[] Causes { get; } = [when ^ 1, .. new int[slack + 1]];

    /// <summary>How many of the literals are false and propagated.</summary>
    public int False { get; set; }

    /// <summary>The first literals to turn false, in order.</summary>
    public Span<int> Falsified => Causes.AsSpan(1);
}
