using Constrained.Markets;
using static Constrained.Verification.Certificate;

namespace Constrained.Verification;

/// <summary>Checks a certificate file against a market as it reads it. Each part returns its flaw, or null if it has none.</summary>
internal sealed class CertificateReader
{
    private readonly Market market;
    private readonly WordReader words;
    private readonly List<(Measure Measure, long Value)> values = [];
    private long format;
    private Properties? required;
    private Matching? matching;
    private long steps;

    private CertificateReader(Market market, TextReader text)
    {
        this.market = market;
        words = new WordReader(text);
    }

    private string NotAStep => $"line {words.Line} is not a whole step, so the file is cut short or damaged";

    private string DoesNotFollow =>
        $"the step on line {words.Line} does not follow, so the file is damaged or is for another market";

    /// <summary>Checks that the file proves what it says of the market.</summary>
    /// <exception cref="InputException">Its format is newer than this version.</exception>
    public static CertificateVerdict Check(Market market, Stream stream, string source)
    {
        using var text = new StreamReader(stream, leaveOpen: true);
        var reader = new CertificateReader(market, text);
        var flaw = reader.ReadFormat(source) ?? reader.ReadRequired() ?? reader.ReadProof();
        var verdict = new CertificateVerdict(reader.required, reader.steps, flaw);
        return flaw is null ? verdict with { Matching = reader.matching, Values = reader.values } : verdict;
    }

    private string? ReadFormat(string source)
    {
        if (!words.Word().SequenceEqual(FormatWord) || words.Number() is not (> 0 and var number) || !words.EndLine())
            return $"line 1 should be \"{FormatWord} 1\" or \"{FormatWord} {NewestFormat}\"";
        format = number;
        if (format <= NewestFormat)
            return null;
        throw new InputException(
            $"{source}: this certificate has format {format}, and this version reads up to format {NewestFormat}. A newer version of Constrained is needed."
        );
    }

    private string? ReadRequired()
    {
        var flaw = $"line {words.Line} should be \"{RequireWord}\" and properties that a certificate covers";
        if (!words.Word().SequenceEqual(RequireWord) || ReadNames(BuiltIns.AllProperties) is not { } properties)
            return flaw;
        var flags = new Demands(properties).BuiltIn;
        if (!Covered.Has(flags))
            return flaw;
        required = flags;
        return null;
    }

    private string? ReadProof()
    {
        var isOfOptimum = format > 1 && words.NextLetter == MinimizeWord[0];
        var flaw = isOfOptimum ? ReadOptimum() : ReadRefutation([]);
        return flaw ?? (words.AtEndOfFile ? null : NotAStep);
    }

    private string? ReadOptimum()
    {
        var line = words.Line;
        if (!words.Word().SequenceEqual(MinimizeWord) || ReadNames(BuiltIns.Measures) is not { } named)
            return $"line {line} should be \"{MinimizeWord}\" and built-in measures";
        matching = ReadMatching();
        if (matching is null)
            return $"line {words.Line} should be \"{MatchingWord}\" and a school's number, or 0, for each of this market's students";
        var audit = Audit.Of(matching, required!.Value);
        if (!audit.Satisfies(required.Value))
            return $"its matching is not {required.Value.InWords()}: {audit.Against(required.Value).First()}";

        var measures = named.ConvertAll(measure => measure.BuiltIn!.Value);
        foreach (var (stage, measure) in named.Index())
        {
            var value = audit.ValueOf(measure);
            var opens = words.Word().SequenceEqual(LeastWord) && words.Word().SequenceEqual(measure.Name);
            if (!opens || words.Number() != value || !words.EndLine())
                return $"line {words.Line} should be \"{LeastWord} {measure.Name} {value}\", as its matching has in this market";
            if (ReadRefutation(BoundsToRefute(audit, measures, stage)) is { } flaw)
                return flaw;
            values.Add((measures[stage], value));
        }
        return null;
    }

    // The rest of the line, as names between commas. Null if there is none, or one is unknown.
    private List<T>? ReadNames<T>(T[] known)
        where T : Criterion
    {
        var found = new List<T>();
        while (!words.AtEndOfLine)
        {
            foreach (var name in words.Word().ToString().Split(',', StringSplitOptions.RemoveEmptyEntries))
            {
                var match = Array.Find(known, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
                if (match is null)
                    return null;
                if (!found.Contains(match))
                    found.Add(match);
            }
        }
        return found.Count > 0 && words.EndLine() ? found : null;
    }

    private Matching? ReadMatching()
    {
        if (!words.Word().SequenceEqual(MatchingWord))
            return null;
        var schoolOf = new int[market.StudentCount];
        for (var student = 0; student < schoolOf.Length; student++)
        {
            if (words.Number() is not { } number || number < 0 || number > market.SchoolCount)
                return null;
            schoolOf[student] = (int)number - 1;
        }
        return words.EndLine() ? new Matching(market, schoolOf) : null;
    }

    private string? ReadRefutation(List<(Measure Measure, long Most)> bounds)
    {
        var checker = new ProofChecker(new Premises(market, required!.Value, bounds), withRows: format > 1);
        while (!words.AtEndOfFile && words.NextLetter != LeastWord[0])
        {
            var isSum = format > 1 && words.NextLetter == SumWord[0];
            if ((isSum ? ReadSum(checker) : ReadClause(checker)) is { } flaw)
                return flaw;
            words.EndLine();
            steps++;
        }
        return checker.IsRefuted ? null : "it ends before reaching a contradiction";
    }

    private string? ReadClause(ProofChecker checker)
    {
        var wellFormed = true;
        long? number;
        while ((number = words.Number()) is not (null or 0))
            wellFormed &= checker.AddLiteral(number.Value);
        if (number is null)
            return NotAStep;
        while ((number = words.Number()) is not (null or 0))
            wellFormed &= checker.ApplyHint(number.Value - 1);
        if (number is null || !words.AtEndOfLine)
            return NotAStep;
        return checker.EndClause(wellFormed) ? null : DoesNotFollow;
    }

    private string? ReadSum(ProofChecker checker)
    {
        if (!words.Word().SequenceEqual(SumWord))
            return NotAStep;
        var parts = new List<(long Multiplier, int Premise)>();
        long? multiplier;
        while ((multiplier = words.Number()) is not (null or 0))
        {
            if (words.Number() - 1 is not { } premise)
                return NotAStep;
            if (!checker.MayFollow(parts.Count == 0 ? -1 : parts[^1].Premise, multiplier.Value, premise))
                return DoesNotFollow;
            parts.Add((multiplier.Value, (int)premise));
        }
        if (multiplier is null || !words.AtEndOfLine)
            return NotAStep;
        return checker.Accept(new SumStep([.. parts])) ? null : DoesNotFollow;
    }
}
