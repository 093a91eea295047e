using Constrained.Definitions;

namespace Constrained.Tests;

public class DefinedCriteriaTests
{
    private static readonly DefinitionSet Mine = DefinitionSet.Parse(
        """
        def no_moves(m):
            return not any(wants(m, s, c) and feasible(move(m, s, c)) for s in students for c in schools)

        def feasible_moves(m):
            return sum(feasible(move(m, s, c)) + feasible(move(m, s, None)) for s in students for c in schools)

        def others(m):
            return sum(other != m for other in matchings for again in matchings if again == other)

        def fair(m):
            return all(m[s] is not None for s in students)
        """
    );

    [Fact]
    public void Moves_and_matchings_are_those_of_the_literal_definitions() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(3, 3), 200, market =>
        {
            var feasible = Definitions.Assignments(market).Count(at => Definitions.Feasible(market, at));
            foreach (var at in Definitions.Assignments(market))
            {
                var audit = Audit.Of(Definitions.ToMatching(market, at));
                int Allows(Student s, School? c) =>
                    Definitions.Feasible(market, [.. at.Select((own, index) => index == s.Index ? c : own)]) ? 1 : 0;
                var free = market.Students.Where(s => s.Fixed is null);
                var moves = free.Sum(s => market.Schools.Sum(c => Allows(s, c) + Allows(s, null)));
                Assert.Equal(moves, audit.ValueOf(Mine.Named("feasible-moves")));
                Assert.Equal(audit.Satisfies(Properties.StronglyNonwasteful), audit.Satisfies(Mine.Named("no-moves")));
                if (audit.Feasible)
                    Assert.Equal(feasible - 1, audit.ValueOf(Mine.Named("others")));
            }
        });

    [Fact]
    public void A_witness_names_its_variables()
    {
        var market = new MarketBuilder().AddStudent("Ann", ["Optics"]).AddSchool("Optics", 1).Build();
        var audit = Audit.WithDefinitions(new Matching(market, [Matching.None]), [Mine.Named("no-vacant-school")]);
        var witness = Assert.Single(audit.Violations, witness => witness.Kind == ViolationKind.Definition);
        Assert.Equal("no-vacant-school fails for s = Ann, c = Optics", witness.ToString());
        Assert.Equal(("Ann", "Optics"), (witness.Student?.Name, witness.School?.Name));
    }

    [Fact]
    public void A_cancelled_evaluation_gives_no_verdict()
    {
        var matching = Mechanism.Named("sd").Match(MarketFile.Load(Repo.Example("laboratories")));
        var cancelled = new CancellationToken(canceled: true);
        var efficient = Mine.Named("constrained-efficient");
        Assert.Null(Audit.Of(matching).Holds(new[] { efficient }.ToDemands(), cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => Audit.Of(matching).Satisfies(efficient, cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Audit.WithDefinitions(matching, [efficient], cancellationToken: cancelled)
        );
    }

    [Fact]
    public void Her_name_hides_a_built_in_one()
    {
        Assert.Same(Mine.Named("fair"), Catalog.Of(Mine).Find("fair").Definition);
        Assert.Equal(Properties.Fair, Catalog.Standard.Require("fair").BuiltIn);
    }

    [Theory]
    [InlineData("blocking-pairs", "blocking-pairs is a measure")]
    [InlineData("rank-sum", "rank-sum is a measure")]
    [InlineData("fair,stabel", "stable")]
    public void A_wrong_requirement_says_what_is_wrong(string list, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Catalog.Standard.Require(list)).Message);
}
