using System.Globalization;
using System.Text;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The proof that no matching is below <paramref name="Value"/> in a measure, among those that are least in the measures before it.</summary>
internal sealed record Minimum(Measure Measure, long Value, IReadOnlyList<ProofStep> Steps);

/// <summary>A certificate to write: that no matching has the properties, or that one is the best of those that do.</summary>
internal sealed class Certificate
{
    /// <summary>The properties that a certificate can speak of.</summary>
    public const Properties Covered = Premises.CoveredProperties;

    public const int NewestFormat = 2;
    public const string FormatWord = "constrained-certificate";
    public const string RequireWord = "require";
    public const string MinimizeWord = "minimize";
    public const string MatchingWord = "matching";
    public const string LeastWord = "least";
    public const string SumWord = "sum";

    private const int BufferLength = 1 << 16;

    private readonly int format;
    private readonly Properties required;
    private readonly Matching? matching;
    private readonly IReadOnlyList<ProofStep> refutation = [];
    private readonly IReadOnlyList<Minimum> minimums = [];

    public Certificate(int format, Properties required, IReadOnlyList<ProofStep> refutation)
    {
        this.format = format;
        this.required = required;
        this.refutation = refutation;
    }

    public Certificate(Properties required, Matching matching, IReadOnlyList<Minimum> minimums)
    {
        format = NewestFormat;
        this.required = required;
        this.matching = matching;
        this.minimums = minimums;
    }

    public int Steps => refutation.Count + minimums.Sum(minimum => minimum.Steps.Count);

    /// <summary>What the proof for one measure refutes: the earlier measures at their values, and this one below its own.</summary>
    public static List<(Measure Measure, long Most)> BoundsToRefute(
        Audit audit,
        IEnumerable<Measure> measures,
        int stage
    ) =>
        [
            .. measures
                .Take(stage + 1)
                .Select((measure, index) => (measure, audit.ValueOf(measure) - (index == stage ? 1 : 0))),
        ];

    /// <summary>Constraints and schools are numbered from 1 in the file, so that 0 can end a list or mean no school.</summary>
    public void Write(Stream stream)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), BufferLength, leaveOpen: true);
        text.Write($"{FormatWord} {format}\n{RequireWord} {string.Join(',', required.Names())}\n");
        if (matching is not null)
        {
            text.Write($"{MinimizeWord} {string.Join(',', minimums.Select(each => each.Measure.Criterion().Name))}\n");
            WriteLine(text, MatchingWord, matching.SchoolIndex.Select(school => school + 1L));
        }
        WriteSteps(text, refutation);
        foreach (var (measure, value, steps) in minimums)
        {
            WriteLine(text, $"{LeastWord} {measure.Criterion().Name}", [value]);
            WriteSteps(text, steps);
        }
    }

    private static void WriteSteps(StreamWriter text, IReadOnlyList<ProofStep> steps)
    {
        foreach (var step in steps)
        {
            if (step is ClauseStep(var clause, var hints))
                WriteLine(text, "", [.. clause, 0, .. hints.Select(hint => hint + 1), 0]);
            else if (step is SumStep(var parts))
                WriteLine(text, SumWord, [.. parts.SelectMany(part => new[] { part.Multiplier, part.Premise + 1 }), 0]);
        }
    }

    private static void WriteLine(StreamWriter text, string opening, IEnumerable<long> numbers)
    {
        text.Write(opening);
        var separator = opening.Length == 0 ? "" : " ";
        foreach (var number in numbers)
        {
            text.Write(separator);
            text.Write(number.ToString(CultureInfo.InvariantCulture));
            separator = " ";
        }
        text.Write('\n');
    }
}
