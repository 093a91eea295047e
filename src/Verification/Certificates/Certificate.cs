using System.Globalization;
using System.Text;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The verdict on a certificate.</summary>
/// <param name="Required">What it claims to be impossible, if it got as far as saying.</param>
/// <param name="Steps">How many steps were accepted.</param>
/// <param name="Flaw">Why it proves nothing, or null if it is valid.</param>
internal sealed record CertificateVerdict(Properties? Required, int Steps, string? Flaw);

/// <summary>
/// The certificate file: a line with the format, a line with the properties, then one step a line. A step is a
/// clause's literals, 0, the numbers of its hints, 0. Constraints are numbered from 1, the premises first.
/// </summary>
internal static class Certificate
{
    /// <summary>The properties whose impossibility a certificate can show.</summary>
    public const Properties Covered = Premises.CoveredProperties;

    private const int Format = 1;
    private const string Opening = "constrained-certificate ",
        Requirement = "require ";

    public static void Write(Stream stream, Properties required, IEnumerable<ProofStep> steps)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        text.Write($"{Opening}{Format}\n{Requirement}{string.Join(',', required.Names())}\n");
        foreach (var step in steps)
        {
            text.Write(
                string.Join(
                    ' ',
                    step.Clause.Append(0).Concat(step.Hints.Select(hint => hint + 1)).Append(0).Select(Digits)
                ) + "\n"
            );
        }
    }

    /// <summary>Checks that the file proves the market to have no matching with the properties that it names.</summary>
    /// <exception cref="InputException">Its format is newer than this version.</exception>
    public static CertificateVerdict Check(Market market, Stream stream, string source)
    {
        using var text = new StreamReader(stream, leaveOpen: true);
        if (
            !int.TryParse(
                After(Opening, text.ReadLine()),
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var format
            )
            || format == 0
        )
        {
            return new(null, 0, $"line 1 should be \"{Opening}{Format}\"");
        }

        if (format > Format)
        {
            throw new InputException(
                $"{source}: this certificate has format {format}, and this version reads up to format {Format}. A newer version of Constrained is needed."
            );
        }

        if (ParseRequired(After(Requirement, text.ReadLine())) is not { } required)
            return new(null, 0, $"line 2 should be \"{Requirement}\" and properties of a matching that solve takes");

        var (checker, steps) = (new ProofChecker(new Premises(market, required).Formula), 0);
        for (var number = 3; text.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
                continue;
            if (ParseStep(line) is not { } step)
                return new(required, steps, $"line {number} is not a whole step, so the file is cut short or damaged");
            if (!checker.Accept(step))
            {
                return new(
                    required,
                    steps,
                    $"the step on line {number} does not follow, so the file is damaged or is for another market"
                );
            }

            steps++;
        }
        return new(required, steps, checker.IsRefuted ? null : "it ends before reaching a contradiction");
    }

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static string? After(string prefix, string? line) =>
        line?.StartsWith(prefix, StringComparison.Ordinal) == true ? line[prefix.Length..].Trim() : null;

    private static Properties? ParseRequired(string? list)
    {
        try
        {
            return list is not null && Vocabulary.ParseProperties(list) is var required && Covered.Has(required)
                ? required
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static ProofStep? ParseStep(ReadOnlySpan<char> line)
    {
        var numbers = new List<int>();
        line = line.Trim();
        foreach (var word in line.Split(' '))
        {
            if (!int.TryParse(line[word], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
                return null;
            numbers.Add(number);
        }
        var middle = numbers.IndexOf(0);
        return numbers[^1] == 0 && middle < numbers.Count - 1
            ? new ProofStep([.. numbers[..middle]], [.. numbers[(middle + 1)..^1].Select(hint => hint - 1)])
            : null;
    }
}
