using Constrained.Definitions;
using static Constrained.Tests.ClaimSearchTests;

namespace Constrained.Tests;

/// <summary>The branching sweep against the simple one, which runs the real mechanisms and checkers on single markets.</summary>
public class TwinSweepTests
{
    private static readonly string[] BuiltInCalls =
    [
        "feasible",
        "fair",
        "nonwasteful",
        "strongly_nonwasteful",
        "master_list_fair",
        "everyone_assigned",
        "pareto_efficient",
        "unassigned",
        "rank_sum",
        "worst_rank",
        "envious_students",
        "claiming_students",
    ];

    private static readonly Claim CountingValues = Counting(
        $"""
        def all_values(m):
            return {string.Join(" + ", BuiltInCalls.Select(name => $"{name}(m)"))}
        def counted():
            x = sum(all_values(move(m, s, c)) for m in matchings for s in students for c in schools + [None])
            return x // 3 * 3 == x
        """
    );

    public static TheoryData<ClaimConstraints> Scopes => [.. Enum.GetValues<ClaimConstraints>()];

    internal static ClaimVerdict AssertAgree(Claim claim, ClaimScope scope)
    {
        static object Told(ClaimVerdict verdict) =>
            (verdict.Status, SizeOf(verdict), verdict.MarketsCovered, verdict.MarketsPassedOver);
        Assert.True(BranchingSearch.Takes(claim, scope), $"{claim}");
        var simple = new SimpleSearch(claim, scope) { Workers = 1 }.RunAll(null, default);
        foreach (var compared in Form.Of(claim.Mechanism) is ProposalForm ? [0, int.MaxValue] : new[] { int.MaxValue })
        {
            var branching = new BranchingSearch(claim, scope, compared) { Workers = 1 }.RunAll(null, default);
            Assert.True(
                Told(simple).Equals(Told(branching)),
                $"{claim} in {scope}: {Told(simple)} against {Told(branching)}"
            );
        }

        return simple;
    }

    [Theory]
    [MemberData(nameof(Scopes))]
    public void Every_mechanism_and_existence_get_the_same_verdict_size_and_count(ClaimConstraints constraints)
    {
        var plain = new ClaimScope(2, 2, constraints);
        ClaimScope[] scopes = constraints switch
        {
            ClaimConstraints.Plain =>
            [
                plain with
                {
                    Students = 3,
                },
                plain with
                {
                    Schools = 3,
                },
                plain with
                {
                    Lists = ClaimLists.Partial,
                },
            ],
            ClaimConstraints.Minimum or ClaimConstraints.Pairs => [plain with { Schools = 3 }],
            ClaimConstraints.Ratio => [plain with { Students = 3 }],
            _ => [plain with { Ties = !IsLarge(constraints) }],
        };
        foreach (var scope in scopes)
        {
            foreach (var mechanism in Handling(scope))
            {
                var others =
                    (
                        Properties.Fair
                        | Properties.Nonwasteful
                        | Properties.StronglyNonwasteful
                        | Properties.Strategyproof
                    ) & ~mechanism.Guarantees;
                foreach (
                    var required in others.Criteria().Select(property => property.Flag).Append(mechanism.Guarantees)
                )
                {
                    AssertAgree(Claim.That(mechanism, required), scope);
                }
            }

            AssertAgree(ClaimOf(null, "fair,strongly-nonwasteful"), scope);
            AssertAgree(ClaimOf(null, "pareto-efficient"), scope);
        }
    }

    // Passing over the markets in which 3 does not divide a sum makes both sweeps count them, so one wrong value anywhere shows.
    [Theory]
    [MemberData(nameof(Scopes))]
    public void The_built_in_properties_and_measures_have_the_same_values_on_infeasible_matchings_too(
        ClaimConstraints constraints
    )
    {
        var isLarge = IsLarge(constraints);
        var small = new ClaimScope(2, isLarge ? 1 : 2, constraints);
        var verdict = AssertAgree(CountingValues, small);
        Assert.True(verdict.MarketsCovered > 0 && verdict.MarketsPassedOver > 0);
        AssertAgree(CountingValues, small with { Schools = 1, Lists = ClaimLists.Partial, Ties = !isLarge });
        var draws = new SampledSearch(CountingValues, new(2, 2, constraints) { Samples = 1 });
        for (var unit = 0; unit < 4; unit++)
        {
            var lists = unit == 0 ? ClaimLists.Partial : ClaimLists.Complete;
            AssertAgree(CountingValues, ClaimScope.WithQuotasOf(draws.Draw(unit).ToMarket(), lists));
        }
    }

    [Theory]
    [InlineData("rank(students[0], da(market)[students[0]]) == 1", ClaimConstraints.Plain)]
    [InlineData("load(da(market), schools[0]) > 1", ClaimConstraints.Plain)]
    [InlineData("pareto_efficient(da(market))", ClaimConstraints.Plain)]
    [InlineData("fair(sd(market))", ClaimConstraints.Regional)]
    [InlineData("fda(market) == acda(market)", ClaimConstraints.Targets)]
    [InlineData("fair(reserve_da(market))", ClaimConstraints.Reserves)]
    [InlineData(
        "any(outranks(c, s, t) and ahead(t, s) and type_of(s) != type_of(t) for c in schools for s in students for t in students)",
        ClaimConstraints.Reserves
    )]
    [InlineData(
        "any(capacity(r) + minimum(r) == target(c) + capacity(c) for r in regions for c in members(r))",
        ClaimConstraints.Nested
    )]
    public void The_classes_of_a_statement_add_up_to_its_markets_whatever_symmetry_it_has(
        string statement,
        ClaimConstraints constraints
    )
    {
        var verdict = AssertAgree(
            Counting($"def counted():\n    return {statement}"),
            new(IsLarge(constraints) ? 2 : 3, 2, constraints)
        );
        Assert.True(verdict.MarketsCovered > 0 && verdict.MarketsPassedOver > 0);
    }

    [Theory]
    [InlineData("da", "weakly-group-strategyproof,respects-improvements", 3, 2, false, false, "none")]
    [InlineData("boston", "weakly-group-strategyproof", 3, 2, false, false, "3x2")]
    [InlineData("da", "non-bossy", 3, 2, false, false, "none")]
    [InlineData("da", "non-bossy", 3, 3, false, false, "3x3")]
    [InlineData("da", "school-non-bossy", 2, 2, true, false, "none")]
    [InlineData("school-da", "respects-improvements", 3, 3, false, false, "2x2")]
    [InlineData("da", "respects-improvements", 3, 1, true, true, "none")]
    [InlineData("school-da", "equals:da", 2, 2, false, true, "2x2")]
    [InlineData("da", "constrained-efficient", 3, 2, false, true, "3x2")]
    [InlineData("da", "best-fair", 3, 2, false, false, "none")]
    [InlineData("da", "school-strategyproof", 2, 2, true, true, "2x2")]
    [InlineData(null, "stable,constrained-efficient", 3, 2, false, true, "none")]
    [InlineData(null, "best-fair", 2, 2, false, true, "2x1")]
    public void Axioms_and_definitions_over_matchings_agree(
        string? mechanism,
        string require,
        int n,
        int m,
        bool partial,
        bool ties,
        string size
    )
    {
        var scope = new ClaimScope(n, m, Lists: partial ? ClaimLists.Partial : ClaimLists.Complete) { Ties = ties };
        Assert.Equal(size, SizeOf(AssertAgree(ClaimOf(mechanism, require), scope)));
    }

    [Theory]
    [InlineData(
        "all(f(x)[s] == f(market)[s] or x != market for s in students for x in lies(market, [s]))",
        true,
        "none"
    )]
    [InlineData("all(x == market for s in students for x in lies(market, [s]))", true, "1x2")]
    [InlineData(
        "non_bossy(f) and not any(len(students) == 2 and f(x) != f(market) for x in lies(market, schools))",
        true,
        "2x1"
    )]
    [InlineData(
        "len(students) < 2 or all(f(x) == f(market) for s in students for x in promotions(market, s))",
        true,
        "2x1"
    )]
    [InlineData("any(f(x) == f(market) for x in lies(market, students))", false, "none")]
    [InlineData("all(f(x) == f(y) for x in lies(market, students) for y in lies(x, students))", false, "1x2")]
    [InlineData(
        "all(f(x) == f(market) for x in lies(market, students)) or all(f(x) == f(market) for x in lies(market, schools))",
        false,
        "2x2"
    )]
    [InlineData("not all(f(x) == f(market) for x in lies(market, students))", false, "1x1")]
    [InlineData("sum(1 for x in lies(market, students)) < 4", false, "2x2")]
    public void Only_an_axiom_about_every_lie_is_split(string body, bool splits, string size)
    {
        var claim = ClaimOf("da", "mine", Catalog.Of(DefinitionSet.Parse($"def mine(f):\n    return {body}")));
        var scope = new ClaimScope(2, 2);
        Assert.Equal(splits, BranchingSearch.Takes(claim, scope));
        Assert.Equal(size, SizeOf(splits ? AssertAgree(claim, scope) : claim.Verify(scope)));
    }

    // In the first, everyone has the same first choice, and a student gains only by reporting another.
    [Theory]
    [InlineData(
        "boston",
        "all(prefers(s, schools[0], c) for s in students for c in schools if c != schools[0])",
        "3x2"
    )]
    [InlineData("boston", "one_to_one() and len(students) <= len(schools)", "3x3")]
    [InlineData("da", "acyclic()", "none")]
    public void Lies_may_lead_out_of_what_is_given(string mechanism, string premise, string size)
    {
        var given = DefinitionSet.Parse($"def premise():\n    return {premise}").Named("premise");
        var scope = new ClaimScope(3, size == "3x3" ? 3 : 2);
        Assert.Equal(size, SizeOf(AssertAgree(ClaimOf(mechanism, "strategyproof").Given(given), scope)));
    }

    [Fact]
    public void A_users_quotas_get_the_same_verdicts() => Seeded.ForAll(SmallMarkets.AnyGeneral(3, 3), 100, market =>
        {
            if (
                market.Roster.HasFixed
                || market.StudentCount * market.SchoolCount is 0 or > 6
                || market.StudentCount > 3
                || market.SchoolCount > 3
            )
            {
                return;
            }

            var scope = ClaimScope.WithQuotasOf(market);
            foreach (var mechanism in Handling(scope))
                AssertAgree(Claim.That(mechanism, mechanism.Guarantees), scope);
            AssertAgree(ClaimOf(null, "fair,nonwasteful"), scope);
            AssertAgree(ClaimOf(null, "master-list-fair,pareto-efficient"), scope);
        });

    [Fact]
    public void Random_definitions_get_the_same_verdicts() =>
        Seeded.ForAll(RandomDefinitions.Properties(mayFail: false, overMatchings: true), 25, text =>
        {
            var claim = ClaimOf(null, "drawn", Catalog.Of(DefinitionSet.Parse(text)));
            AssertAgree(claim, new(2, 2, ClaimConstraints.Regional));
            AssertAgree(
                Counting($"{text}\ndef counted():\n    return drawn(sd(market))"),
                new(2, 2, ClaimConstraints.Regional)
            );
        });

    private static bool IsLarge(ClaimConstraints constraints) => QuotaFamily.Of(constraints).Count(new(2, 2)) > 50;

    private static Claim Counting(string text)
    {
        var definitions = DefinitionSet.Parse($"{text}\ndef always():\n    return True\n");
        return Claim.InEveryMarket(definitions.Named("always")).Given(definitions.Named("counted"));
    }
}
