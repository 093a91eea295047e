using System.Globalization;
using System.Text;
using System.Text.Json;
using Constrained.Markets;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Writes a certificate's premises as DIMACS CNF, which is satisfiable exactly when the matching exists.</summary>
internal static class CnfExport
{
    public static void Write(Stream stream, Market market, Properties required)
    {
        var premises = new Premises(market, required);
        var clauses = ToClauses(premises.Formula);
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        text.WriteLine($"c Satisfiable exactly when the market has a matching that is {required.InWords()}.");
        text.WriteLine(
            "c Each line \"c at V STUDENT SCHOOL\" names the variable that places her there; names are JSON strings."
        );
        for (var student = 0; student < market.StudentCount; student++)
        {
            foreach (
                var pair in Enumerable
                    .Range(market.Preferences.Start[student], market.Preferences.Length(student))
                    .Where(market.IsAcceptable)
            )
            {
                text.WriteLine(
                    $"c at {premises.At[pair]} \"{JsonEncodedText.Encode(market.StudentNames[student])}\" \"{JsonEncodedText.Encode(market.SchoolNames[market.Preferences.Items[pair]])}\""
                );
            }
        }
        text.WriteLine($"p cnf {clauses.Variables} {clauses.Count}");
        for (var clause = 0; clause < clauses.Count; clause++)
        {
            text.WriteLine(
                string.Join(
                    ' ',
                    clauses
                        .Literals(clause)
                        .ToArray()
                        .Append(0)
                        .Select(literal => literal.ToString(CultureInfo.InvariantCulture))
                )
            );
        }
    }

    /// <summary>An equivalent formula of clauses alone, with the same variables and some more.</summary>
    public static Formula ToClauses(Formula formula)
    {
        var clauses = new Formula();
        while (clauses.Variables < formula.Variables)
            clauses.NewVariable();
        for (var constraint = 0; constraint < formula.Count; constraint++)
        {
            var literals = formula.Literals(constraint);
            if (formula.Least(constraint) == 1)
            {
                clauses.Clause(literals);
                continue;
            }
            var slack = literals.Length - formula.Least(constraint);
            clauses.Clause(-formula.When(constraint), -CountFalse(clauses, literals, slack + 1)[slack]);
        }
        return clauses;
    }

    // A totalizer: entry k of the result is forced true when more than k of the literals are false. Its depth is logarithmic.
    private static int[] CountFalse(Formula clauses, ReadOnlySpan<int> literals, int most)
    {
        if (literals.Length == 1)
            return [-literals[0]];
        var (left, right) = (
            CountFalse(clauses, literals[..(literals.Length / 2)], most),
            CountFalse(clauses, literals[(literals.Length / 2)..], most)
        );
        int[] sum = [.. Enumerable.Range(0, Math.Min(literals.Length, most)).Select(_ => clauses.NewVariable())];
        for (var fromLeft = 0; fromLeft <= left.Length; fromLeft++)
        {
            for (
                var fromRight = fromLeft == 0 ? 1 : 0;
                fromRight <= right.Length && fromLeft + fromRight <= sum.Length;
                fromRight++
            )
            {
                clauses.Clause(
                    fromLeft == 0 ? Formula.False : -left[fromLeft - 1],
                    fromRight == 0 ? Formula.False : -right[fromRight - 1],
                    sum[fromLeft + fromRight - 1]
                );
            }

            if (clauses.Size > Limits.ListedPairs)
            {
                throw new InputException(
                    $"the CNF of this market would have more than {Words.Number(Limits.ListedPairs)} literals, which is the limit."
                );
            }
        }
        return sum;
    }
}
