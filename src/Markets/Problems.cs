namespace Constrained.Markets;

/// <summary>
/// Gathers the errors of one input, so that they are reported together. A place is a number that only the
/// reader understands, such as a byte offset; it is turned into words only if there is an error.
/// </summary>
internal sealed class Problems(Func<long, string?> describePlace)
{
    public const int MostShown = 20;

    private readonly List<(long Place, Func<string> Cause)> shown = [];

    public long Count { get; private set; }

    public void Add(long place, string cause) => Add(place, () => cause);

    /// <summary>The cause is worded last, when every name is known, and only if it is shown.</summary>
    public void Add(long place, Func<string> cause)
    {
        if (Count++ < MostShown)
            shown.Add((place, cause));
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw ToException();
    }

    public InputException ToException()
    {
        var lines = shown
            .OrderBy(problem => problem.Place)
            .Select(problem =>
                describePlace(problem.Place) is { } place ? $"{place}: {problem.Cause()}" : problem.Cause()
            )
            .ToList();
        if (Count > shown.Count)
            lines.Add($"and {Words.Count(Count - shown.Count, "more error")}");
        return new InputException(lines);
    }
}
