using System.Text;
using Constrained.Solver;

namespace Constrained.Tests;

public class CertificateTests
{
    private static readonly Market Minimums = Cases.Market("minimum-quota-impossibility");

    internal static IEnumerable<(Market Market, Properties Required)> Impossible() =>
        from name in Cases.All
        from count in new[]
        {
            ("feasibleCount", Properties.Feasible),
            ("fairNonwastefulCount", Properties.Fair | Properties.Nonwasteful),
            ("fairStronglyNonwastefulCount", Vocabulary.DefaultRequired),
        }
        where (int?)Cases.Get(name)[count.Item1] == 0
        select (Cases.Market(name), count.Item2);

    [Fact]
    public void Every_impossible_case_gets_a_valid_certificate()
    {
        Assert.NotEmpty(Impossible());
        Assert.All(Impossible(), each => Assert.Null(Check(each.Market, Make(each.Market, each.Required)).Flaw));
    }

    // This is what makes a refutation mean something: the premises hold for exactly the matchings in question.
    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void The_premises_and_their_cnf_admit_exactly_the_required_matchings(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 4, 3), 25, market =>
        {
            var assignments = Definitions
                .Assignments(market)
                .Where(at => market.Students.All(s => at[s.Index] is not { } c || Definitions.Acceptable(s, c)))
                .Select(at => Audit.Of(Definitions.ToMatching(market, at), Properties.EveryoneAssigned))
                .ToList();
            foreach (var required in SolverTests.Combinations)
            {
                var premises = new Premises(market, required);
                foreach (
                    var learner in new[] { premises.Formula, CnfExport.ToClauses(premises.Formula) }.Select(
                        formula => new ClauseLearner(formula)
                    )
                )
                {
                    foreach (var audit in assignments)
                    {
                        var places = premises
                            .At.Select((literal, pair) => audit.Placement.PairOf.Contains(pair) ? literal : -literal)
                            .ToList();
                        Assert.Equal(
                            audit.Satisfies(required),
                            learner.Solve(places, default).Status == Satisfiability.Satisfiable
                        );
                    }
                }
                if (!assignments.Any(audit => audit.Satisfies(required)))
                    Assert.Null(Check(market, Make(market, required)).Flaw);
            }
        });

    [Fact]
    public void A_truncated_certificate_is_rejected()
    {
        var text = Make(Minimums, Vocabulary.DefaultRequired).TrimEnd();
        Assert.All(Enumerable.Range(0, text.Length), length => Assert.NotNull(Check(Minimums, text[..length]).Flaw));
    }

    [Fact]
    public void A_certificate_is_rejected_when_a_step_is_altered()
    {
        var lines = Make(Minimums, Vocabulary.DefaultRequired).TrimEnd().Split('\n');
        Assert.All(Enumerable.Range(2, lines.Length - 2), index =>
        {
            string With(string line) => string.Join('\n', [.. lines[..index], line, .. lines[(index + 1)..]]);
            var clause = lines[index].Split(' ').TakeWhile(word => word != "0").ToList();
            Assert.NotNull(Check(Minimums, With(string.Join(' ', [.. clause, "0", "0"]))).Flaw);
            if (clause.Count == 1)
            {
                Assert.NotNull(
                    Check(Minimums, With(lines[index].StartsWith('-') ? lines[index][1..] : "-" + lines[index])).Flaw
                );
            }
        });
    }

    [Theory]
    [InlineData("require fair")]
    [InlineData("require strongly-nonwasteful")]
    [InlineData("require fair,strongly-nonwasteful,pareto-efficient")]
    public void A_certificate_is_rejected_for_other_properties(string line) =>
        Assert.NotNull(
            Check(
                Minimums,
                Make(Minimums, Vocabulary.DefaultRequired).Replace("require fair,strongly-nonwasteful", line)
            ).Flaw
        );

    // The file holds no fingerprint to correct: only the steps tie it to a market.
    [Fact]
    public void A_certificate_is_rejected_for_every_market_that_has_a_solution()
    {
        var text = Make(Minimums, Vocabulary.DefaultRequired);
        var sameShape = new MarketBuilder()
            .AddStudent("s1", ["c2", "c3", "c1"])
            .AddStudent("s2", ["c3", "c2", "c1"])
            .AddSchool("c1", 2, ["s1", "s2"], minimum: 1)
            .AddSchool("c2", 2, ["s1", "s2"])
            .AddSchool("c3", 2, ["s1", "s2"])
            .Build();
        Assert.Equal(
            new Premises(Minimums, Vocabulary.DefaultRequired).Formula.Count,
            new Premises(sameShape, Vocabulary.DefaultRequired).Formula.Count
        );
        Assert.NotEmpty(BruteForce.Matchings(sameShape, Vocabulary.DefaultRequired));
        Assert.NotNull(Check(sameShape, text).Flaw);
        Seeded.ForAll(SmallMarkets.Any(2, 3), 2000, market =>
            Assert.True(
                Check(market, text).Flaw is not null || !BruteForce.Matchings(market, Vocabulary.DefaultRequired).Any()
            )
        );
    }

    [Fact]
    public void No_step_that_a_solution_falsifies_is_ever_accepted() =>
        Seeded.ForAll(SmallMarkets.Any(3, 3), 200, market =>
        {
            var (formula, random) = (new Premises(market, Vocabulary.DefaultRequired).Formula, new SeededRandom(7));
            if (new ClauseLearner(formula).Solve([], default).Values is not { } values)
                return;
            var checker = new ProofChecker(formula);
            for (var attempt = 0; attempt < 100; attempt++)
            {
                int[] clause =
                [
                    .. Enumerable
                        .Range(0, random.Below(4))
                        .Select(_ => (1 + random.Below(formula.Variables)) * ((2 * random.Below(2)) - 1)),
                ];
                var step = new ProofStep(
                    clause,
                    [.. random.Permutation(formula.Count), .. random.Permutation(formula.Count)]
                );
                Assert.True(!checker.Accept(step) || clause.Any(literal => values[Math.Abs(literal)] == literal > 0));
            }
        });

    [Theory]
    [InlineData("0 0")]
    [InlineData("-2147483648 0 1 0")]
    [InlineData("999999 0 1 0")]
    [InlineData("0 999999 0")]
    [InlineData("0 -2147483648 0")]
    [InlineData("0 1 0 1 0")]
    [InlineData("x")]
    public void Nonsense_steps_are_rejected(string step) =>
        Assert.NotNull(Check(Minimums, $"constrained-certificate 1\nrequire fair\n{step}\n").Flaw);

    [Fact]
    public void A_newer_format_asks_for_a_newer_version() =>
        Assert.Contains(
            "newer version",
            Assert.Throws<InputException>(() => Check(Minimums, "constrained-certificate 2\n")).Message
        );

    [Fact]
    public void No_proof_is_given_when_the_time_is_up() =>
        Assert.Null(Certifier.Prove(Minimums, Vocabulary.DefaultRequired, new CancellationToken(canceled: true)));

    [FactNeeding("cadical")]
    public void Cadical_agrees_on_the_exported_cnf() => Assert.All(Cases.All, name =>
        {
            using var scratch = new Scratch();
            var exit = Tool.Run(
                "solve",
                scratch.Write("market.json", Cases.Market(name)),
                "--export-cnf",
                scratch["market.cnf"]
            ).Exit;
            Assert.Equal(
                (int)Cases.Get(name)["fairStronglyNonwastefulCount"] > 0 ? (0, 10) : (1, 20),
                (exit, Tool.Spawn("cadical", "-q", scratch["market.cnf"]).Exit)
            );
        });

    private static string Make(Market market, Properties required)
    {
        using var stream = new MemoryStream();
        Certificate.Write(stream, required, Certifier.Prove(market, required, default));
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static CertificateVerdict Check(Market market, string text) =>
        Certificate.Check(market, new MemoryStream(Encoding.UTF8.GetBytes(text)), "proof");
}
