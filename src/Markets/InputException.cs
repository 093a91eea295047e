namespace Constrained.Markets;

/// <summary>Input that cannot be used. Each problem is a sentence that names the place and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string problem)
        : this([problem]) { }

    internal InputException(IReadOnlyList<string> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    /// <summary>The problems found. A long list is cut, and its last entry then counts the rest.</summary>
    public IReadOnlyList<string> Problems { get; }
}
