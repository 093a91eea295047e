namespace Constrained.Markets;

/// <summary>Two parts of the engine disagree, so neither answer can be trusted. This is a bug in Constrained.</summary>
public sealed class InconsistencyException : Exception
{
    internal InconsistencyException(string evidence)
        : base(evidence) { }
}
