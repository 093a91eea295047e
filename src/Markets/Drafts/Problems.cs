namespace Constrained.Markets;

/// <summary>
/// Gathers the errors and warnings of one input, so that they are reported together. A place is a number that only the
/// reader understands, such as a byte offset; it is turned into words only if something is reported.
/// </summary>
internal sealed class Problems(Func<long, string?> describePlace)
{
    public const int MostShown = 20;

    private readonly Findings errors = new("more error");
    private readonly Findings warnings = new("more warning");

    /// <summary>Of the errors.</summary>
    public long Count => errors.Count;

    /// <summary>Each with its place. Read them while the input is still open.</summary>
    public IReadOnlyList<string> Warnings => warnings.Lines(describePlace);

    public void Add(long place, string cause) => Add(place, () => cause);

    /// <summary>The cause is worded last, when every name is known, and only if it is shown.</summary>
    public void Add(long place, Func<string> cause) => errors.Add(place, cause);

    public void Warn(long place, Func<string> cause) => warnings.Add(place, cause);

    public void ThrowIfAny()
    {
        if (Count > 0)
            throw ToException();
    }

    public InputException ToException() => new(errors.Lines(describePlace));

    private sealed class Findings(string oneMore)
    {
        private readonly List<(long Place, Func<string> Cause)> shown = [];

        public long Count { get; private set; }

        public void Add(long place, Func<string> cause)
        {
            if (Count++ < MostShown)
                shown.Add((place, cause));
        }

        public List<string> Lines(Func<long, string?> describe)
        {
            var lines = shown
                .OrderBy(found => found.Place)
                .Select(found => describe(found.Place) is { } place ? $"{place}: {found.Cause()}" : found.Cause())
                .ToList();
            if (Count > shown.Count)
                lines.Add($"and {Words.Count(Count - shown.Count, oneMore)}");
            return lines;
        }
    }
}
