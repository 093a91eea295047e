using Constrained.Solver;
using FsCheck.Fluent;
using static Constrained.Tests.CertificateTests;

namespace Constrained.Tests;

public class ProofCheckerTests
{
    private static readonly Market Marriages = Cases.Market("three-stable-marriages");

    [Fact]
    public void No_step_that_a_solution_falsifies_is_ever_accepted()
    {
        var accepted = 0;
        Seeded.ForAll(Gen.OneOf(SmallMarkets.Any(3, 3), SmallMarkets.AnyGeneral(3, 3)), 120, market =>
        {
            var premises = new Premises(
                market,
                Vocabulary.DefaultRequired,
                [(Measure.RankSum, 2L * market.StudentCount)]
            );
            var learner = new ClauseLearner(premises.Formula);
            learner.Require(premises.Rows[^1], premise: 0);
            if (learner.Solve([], default).Values is not { } values)
                return;
            var random = ModelTests.RandomFor(market);
            var checker = new ProofChecker(premises, withRows: true);
            var count = premises.Formula.Count + premises.Rows.Count;
            var known = count;
            for (var attempt = 0; attempt < 60; attempt++)
            {
                var cited = random.Permutation(count).Take(1 + random.Below(6)).Order();
                Assert.True(checker.Accept(new SumStep([.. cited.Select(premise => (1L + random.Below(3), premise))])));
                known++;
                int Literal(int _) => (1 + random.Below(premises.Formula.Variables)) * ((2 * random.Below(2)) - 1);
                int[] clause = [.. Enumerable.Range(0, random.Below(5)).Select(Literal)];
                if (
                    !checker.Accept(
                        new ClauseStep(clause, [.. random.Permutation(known), .. random.Permutation(known)])
                    )
                )
                {
                    continue;
                }

                known++;
                accepted++;
                Assert.Contains(clause, literal => values[Math.Abs(literal)] == literal > 0);
            }
        });
        Assert.InRange(accepted, 1000, int.MaxValue);
    }

    [Fact]
    public void An_inequality_means_what_its_terms_do() => Seeded.ForAll(Gen.Choose(0, int.MaxValue - 1), 300, seed =>
        {
            const int Variables = 4;
            var random = new SeededRandom((ulong)seed);
            (int, long) Term(int _) =>
                ((1 + random.Below(Variables)) * ((2 * random.Below(2)) - 1), random.Below(9) - 4);
            (int Literal, long Weight)[] terms = [.. Enumerable.Range(0, random.Below(7)).Select(Term)];
            var least = random.Below(9) - 4;
            var atLeast = Inequality.AtLeast(least, terms);
            var atMost = Inequality.AtMost(least, terms);
            var sum = Inequality.Sum([(3, atLeast), (1, atMost)]);
            // The lowest bit is the constant true.
            for (var bits = 1; bits < 1 << Variables; bits += 2)
            {
                long Total(IEnumerable<(int Literal, long Weight)> of) =>
                    of.Where(term => ((bits >> (Math.Abs(term.Literal) - 1)) & 1) == 1 == term.Literal > 0)
                        .Sum(term => term.Weight);
                long Surplus(Inequality row) => Total(row.Literals.Zip(row.Weights)) - row.Least;
                var surplus = Total(terms) - least;
                Assert.Equal((surplus, -surplus, 2 * surplus), (Surplus(atLeast), Surplus(atMost), Surplus(sum)));
            }
        });

    // Each would refute a possible market if its numbers wrapped around, or were taken as they stand.
    [Theory]
    [InlineData("sum -1 {0} 0")]
    [InlineData("sum 4611686018427387904 {0} 0")]
    [InlineData("sum 9223372036854775807 {0} 0")]
    [InlineData("sum 1 {0} 1 {0} 0")]
    [InlineData("sum 1 {1} 0")]
    [InlineData("sum 1 0")]
    [InlineData("sum 1 -9223372036854775808 0")]
    [InlineData("sum 1 {0} 0 0")]
    [InlineData("summed 1 {0} 0")]
    public void A_bad_sum_is_rejected(string sum)
    {
        var premises = new Premises(Marriages, Properties.Fair);
        var count = premises.Formula.Count + premises.Rows.Count;
        var text = $"constrained-certificate 2\nrequire fair\n{sum}\n2 0 {{1}} 0\n";
        var verdict = Check(Marriages, text.Replace("{0}", $"{count}").Replace("{1}", $"{count + 1}"));
        Assert.Matches("line [34] ", verdict.Flaw);
        Assert.Equal(sum.Length > 20 && !sum.Contains('-') ? 1 : 0, verdict.Steps);
    }

    [Fact]
    public void Format_1_has_no_sums() =>
        Assert.Contains("line 3", Check(Marriages, "constrained-certificate 1\nrequire fair\nsum 1 1 0\n").Flaw);

    // The release read the whole of the long clause for each hint, which at this size takes minutes.
    [Fact]
    public void A_long_clause_is_read_once_however_often_it_is_cited()
    {
        const int Repeats = 300_000;
        var lemma = new Premises(Marriages, Properties.Fair).Formula.Count + 1;
        static string Times(string words) => string.Concat(Enumerable.Repeat(words, Repeats));
        var text = $"constrained-certificate 1\nrequire fair\n{Times("2 -2 ")}0 0\n0 {Times($"{lemma} ")}0\n";
        var verdict = Check(Marriages, text);
        Assert.Equal(1, verdict.Steps);
        Assert.Contains("line 4 does not follow", verdict.Flaw);
    }

    [Fact]
    public void A_long_line_takes_no_memory()
    {
        var line = string.Concat(Enumerable.Repeat("2 ", 5_000_000));
        var file = new MemoryStream(
            System.Text.Encoding.UTF8.GetBytes($"constrained-certificate 1\nrequire fair\n{line}0 0")
        );
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("does not follow", CertificateReader.Check(Marriages, file, "proof").Flaw);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, file.Length / 10);
    }
}
