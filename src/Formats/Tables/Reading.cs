using Constrained.Markets;

namespace Constrained.Formats;

/// <summary>One reading of a set of tables: its options, its open files, and what it has to report.</summary>
internal sealed class Reading : IDisposable
{
    private const int TableShift = 56,
        RowShift = 24,
        MostWarnings = 30;

    private readonly List<string> sources = [];
    private readonly List<Stream> files = [];
    private long warnings;

    public Reading(ReadOptions options)
    {
        Options = options;
        Problems = new Problems(Describe);
    }

    public ReadOptions Options { get; }

    public Problems Problems { get; }

    /// <summary>The --column options that have met their header.</summary>
    public HashSet<ColumnMapping> Mapped { get; } = [];

    /// <summary>A place in the source whose own place is <paramref name="source"/>. Row 0 and column -1 stand for the whole.</summary>
    public static long Place(long source, int row, int column = -1) =>
        source | ((long)row << RowShift) | (uint)Math.Min(column + 1, (1 << RowShift) - 1);

    public static int RowOf(long place) => (int)(place >> RowShift);

    /// <summary>The place of a whole file or sheet.</summary>
    public long Register(string source)
    {
        if (!sources.Contains(source))
            sources.Add(source);
        return (long)sources.IndexOf(source) << TableShift;
    }

    /// <summary>The file stays open until the reading ends.</summary>
    public Stream Open(string path)
    {
        Options.Opened?.Invoke(path);
        files.Add(InputFile.Open(path));
        return files[^1];
    }

    /// <summary>The cause is worded only if it is shown.</summary>
    public void Warn(long place, Func<string> cause)
    {
        if (warnings++ < MostWarnings)
            Options.Warning?.Invoke($"{Describe(place)}: {cause()}");
    }

    /// <summary>A warning about a whole table, which is shown however many came before.</summary>
    public void Warn(string source, string cause) => Options.Warning?.Invoke($"{source}: {cause}");

    /// <summary>A warning about how a column is read, which is shown however many came before.</summary>
    public void WarnAlways(long place, string cause) => Warn(Describe(place), cause);

    public InputException Refusal(long place, string cause)
    {
        Problems.Add(place, cause);
        return Problems.ToException();
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        if (warnings > MostWarnings)
            Options.Warning?.Invoke($"and {Words.Count(warnings - MostWarnings, "more warning")}");
    }

    public string Describe(long place)
    {
        var row = RowOf(place);
        var column = (int)(place & ((1 << RowShift) - 1));
        return sources[(int)(place >> TableShift)]
            + (row > 0 ? $", row {row}" : "")
            + (column > 0 ? $", column {Table.Letter(column - 1)}" : "");
    }
}
