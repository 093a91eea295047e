namespace Constrained.Markets;

/// <summary>The native library of OR-Tools could not be loaded. The message says what is missing.</summary>
public sealed class SolverUnavailableException : Exception
{
    internal SolverUnavailableException(string message, Exception cause)
        : base(message, cause) { }
}
