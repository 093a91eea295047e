using System.Globalization;
using System.Text;
using System.Text.Json;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>
/// Writes a certificate's premises as DIMACS CNF, which is satisfiable exactly when the matching exists. The premises
/// are made twice and never kept: once to count them for the header and the limit, and once to write them.
/// </summary>
internal sealed class CnfExport
{
    /// <summary>In literals: a file of about 1.5 GB.</summary>
    public const long MostLiterals = 200_000_000;

    private const int BufferLength = 1 << 16;
    private const int LongestNumber = 11;

    private readonly Market market;
    private readonly Properties required;
    private readonly IReadOnlyList<int> at;
    private readonly int premiseVariables;
    private readonly int variables;
    private long clauses;
    private long literals;

    /// <summary>Counts the formula.</summary>
    /// <exception cref="InputException">It passes the limit.</exception>
    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired.</exception>
    public CnfExport(Market market, Properties required, CancellationToken stop, long mostLiterals = MostLiterals)
    {
        this.market = market;
        this.required = required;
        var counters = new Formula(stop) { Sink = Count };
        var premises = Generate(counters, stop);
        at = premises.At;
        premiseVariables = premises.Formula.Variables;
        variables = premiseVariables + counters.Variables - Formula.True;

        void Count(int least, ReadOnlySpan<int> clause, int when)
        {
            clauses++;
            literals += clause.Length;
            if (literals > mostLiterals)
            {
                throw new InputException(
                    $"the CNF of this market would have more than {Words.Number(mostLiterals)} literals, which is the limit."
                );
            }
        }
    }

    /// <exception cref="OperationCanceledException"><paramref name="stop"/> fired.</exception>
    public void Write(Stream stream, CancellationToken stop)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), BufferLength, leaveOpen: true);
        text.NewLine = "\n";
        WriteComments(text, stop);
        text.WriteLine($"p cnf {variables} {clauses}");
        var counters = new Formula(stop) { Sink = (_, clause, _) => WriteClause(text, clause) };
        // The counters' variables come after those of the premises.
        while (counters.Variables < premiseVariables)
            counters.NewVariable();
        Generate(counters, stop);
    }

    private static void WriteClause(StreamWriter text, ReadOnlySpan<int> clause)
    {
        Span<char> digits = stackalloc char[LongestNumber];
        foreach (var literal in clause)
        {
            literal.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
            text.Write(digits[..length]);
            text.Write(' ');
        }
        text.WriteLine('0');
    }

    private Premises Generate(Formula output, CancellationToken stop)
    {
        var formula = new Formula(stop) { Sink = (least, of, when) => Totalizer.AtLeast(output, least, of, when) };
        return new Premises(market, required, formula: formula);
    }

    private void WriteComments(StreamWriter text, CancellationToken stop)
    {
        text.WriteLine($"c Satisfiable exactly when the market has a matching that is {required.InWords()}.");
        text.WriteLine(
            "c Each line \"c at V STUDENT SCHOOL\" names the variable that places her there; names are JSON strings."
        );
        var lists = market.Preferences;
        var schools = Array.ConvertAll(market.SchoolNames, name => JsonEncodedText.Encode(name));
        for (var student = 0; student < market.StudentCount; student++)
        {
            stop.ThrowIfCancellationRequested();
            var name = JsonEncodedText.Encode(market.StudentNames[student]);
            foreach (
                var pair in Enumerable.Range(lists.Start[student], lists.Length(student)).Where(market.IsAcceptable)
            )
            {
                text.WriteLine($"c at {at[pair]} \"{name}\" \"{schools[lists.Items[pair]]}\"");
            }
        }
    }
}
