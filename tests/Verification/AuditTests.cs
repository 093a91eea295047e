using System.Text.Json.Nodes;

namespace Constrained.Tests;

public class AuditTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Known_cases_give_their_audits_and_counts(string name)
    {
        using var scratch = new Scratch();
        var (known, market) = (Cases.Get(name), Cases.Market(name));
        var path = scratch.Write("market.json", market);
        foreach (var entry in known["run"].AsObject().Select(run => run.Value).Concat(known["check"]?.AsArray() ?? []))
        {
            var audit = Tool.Run("check", path, scratch.Write("matching.json", entry.ToJsonString()), "--json").Json[
                "audit"
            ];
            foreach (var (key, value) in entry["audit"]?.AsObject() ?? [])
                Assert.True(JsonNode.DeepEquals(value, audit[key]), key);
        }
        foreach (
            var (key, required) in new[]
            {
                ("feasibleCount", Properties.Feasible),
                ("fairNonwastefulCount", Properties.Fair | Properties.Nonwasteful),
                ("fairStronglyNonwastefulCount", Vocabulary.DefaultRequired),
            }.Where(count => known[count.Item1] is not null)
        )
        {
            Assert.Equal((int)known[key], BruteForce.Matchings(market, required).Count());
        }
    }

    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void The_checkers_equal_the_definitions(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 4, 3), 120, Compare);

    [Theory]
    [MemberData(nameof(SmallMarkets.ExtrasTiesAndMixed), MemberType = typeof(SmallMarkets))]
    public void The_same_holds_for_each_further_kind_alone_and_mixed(Extras extras, bool ties, bool mixed) =>
        Seeded.ForAll(SmallMarkets.General(extras, ties, mixed, 4, 3), 15, Compare);

    [Fact]
    public void The_same_holds_for_any_combination() => Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 150, Compare);

    private static void Compare(Market market)
    {
        var feasible = 0;
        foreach (var at in Definitions.Assignments(market))
        {
            var audit = Audit.Of(
                Definitions.ToMatching(market, at),
                Properties.MasterListFair | Properties.EveryoneAssigned
            );
            Assert.Equal(Definitions.Feasible(market, at), audit.Feasible);
            if (!audit.Feasible)
                continue;
            feasible++;
            Assert.Equal(Definitions.Envious(market, at), audit.EnviousStudents);
            Assert.Equal(Definitions.Claiming(market, at, strong: true), audit.ClaimingStudents);
            Assert.Equal(Definitions.Claiming(market, at, strong: false) == 0, audit.Nonwasteful);
            Assert.Equal(Definitions.MasterListFair(market, at), audit.Satisfies(Properties.MasterListFair));
            Assert.Equal(at.All(c => c is not null), audit.Satisfies(Properties.EveryoneAssigned));
            Assert.Equal(Definitions.Ranks(market, at).Sum(), audit.RankSum);
            Assert.Equal(Definitions.Ranks(market, at).DefaultIfEmpty().Max(), audit.WorstRank);
            Assert.All(audit.Violations, witness => Assert.True(IsTrue(witness, market, at), witness.ToString()));
            Assert.Distinct(audit.Violations.Select(witness => (witness.Student, witness.Kind)));
        }
        Assert.Equal(feasible, BruteForce.Matchings(market).Count());
    }

    private static bool IsTrue(Violation witness, Market market, School?[] at) =>
        (witness.Kind, witness.Student, witness.School) switch
        {
            (ViolationKind.Envy or ViolationKind.MasterListEnvy, { } s, { } c) => Definitions
                .Envied(market, at, s, c)
                .Contains(witness.Rival.Value),
            (ViolationKind.Claim, { } s, { } c) => Definitions.Claims(market, at, s, c, strong: false),
            (ViolationKind.RegionalClaim, { } s, { } c) => Definitions.Claims(market, at, s, c, strong: true)
                && !Definitions.Claims(market, at, s, c, strong: false),
            (ViolationKind.Unassigned, { } s, null) => at[s.Index] is null,
            _ => false,
        };
}
