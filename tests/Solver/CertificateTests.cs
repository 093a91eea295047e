using System.Text;
using Constrained.Solver;
using FsCheck.Fluent;

namespace Constrained.Tests;

public class CertificateTests
{
    private static readonly Market Minimums = Cases.Market("minimum-quota-impossibility");

    internal static IEnumerable<(Market Market, Properties Required)> Impossible() =>
        from name in Cases.All.Concat(Cases.General)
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

    [Theory]
    [InlineData(0)]
    [InlineData(long.MaxValue / 2)]
    public void Whatever_is_impossible_gets_one_with_or_without_prices(long plainWork) =>
        Seeded.ForAll(Gen.OneOf(SmallMarkets.Any(4, 3), SmallMarkets.AnyGeneral(4, 3)), 100, market =>
        {
            var assignments = new Assignments(market);
            var impossible = Assignments.Combinations.Where(required => !assignments.With(required).Any());
            foreach (var required in impossible.Take(2))
                Assert.Null(Check(market, Text(Certifier.ProveImpossible(market, required, default, plainWork))).Flaw);
        });

    [Fact]
    public void A_possible_market_is_an_internal_error() =>
        Assert.Throws<InconsistencyException>(() => Make(Minimums, Properties.Fair));

    // Clauses alone need exponentially many steps for this.
    [Fact]
    public void Too_few_seats_among_some_schools_is_one_sum()
    {
        var builder = new MarketBuilder().AddSchool("spare", 100);
        var schools = Enumerable.Range(0, 20).Select(school => $"c{school}").ToList();
        schools.ForEach(school => builder.AddSchool(school, 3));
        for (var student = 0; student < 61; student++)
            builder.AddStudent($"s{student}", schools);
        builder.AddSchool("wide", 100);
        for (var student = 0; student < 30; student++)
            builder.AddStudent($"t{student}", ["wide", "spare"]);
        var market = builder.Build();
        var text = Make(market, Properties.EveryoneAssigned);
        Assert.StartsWith("constrained-certificate 2\nrequire everyone-assigned\n", text);
        Assert.Single(text.Split('\n'), line => line.StartsWith("sum ", StringComparison.Ordinal));
        Assert.Null(Check(market, text).Flaw);
    }

    [Fact]
    public void A_proof_that_the_release_could_check_keeps_format_1() =>
        Assert.StartsWith("constrained-certificate 1\n", Make(Minimums, Vocabulary.DefaultRequired));

    [Fact]
    public void Line_endings_and_a_byte_order_mark_do_not_matter() =>
        Assert.Null(
            Check(Minimums, "\uFEFF" + Make(Minimums, Vocabulary.DefaultRequired).Replace("\n", " \r\n\r\n")).Flaw
        );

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
            Assert.Throws<InputException>(() => Check(Minimums, "constrained-certificate 3\n")).Message
        );

    [Fact]
    public void No_proof_is_given_when_the_time_is_up() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Certifier.ProveImpossible(Minimums, Vocabulary.DefaultRequired, new CancellationToken(canceled: true))
        );

    internal static string Text(Certificate certificate)
    {
        using var stream = new MemoryStream();
        certificate.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    internal static CertificateVerdict Check(Market market, string text) =>
        CertificateReader.Check(market, new MemoryStream(Encoding.UTF8.GetBytes(text)), "proof");

    private static string Make(Market market, Properties required) =>
        Text(Certifier.ProveImpossible(market, required, default));
}
