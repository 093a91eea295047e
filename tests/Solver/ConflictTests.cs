using Constrained.Solver;

namespace Constrained.Tests;

public class ConflictTests
{
    [Theory]
    [MemberData(nameof(SmallMarkets.ShapesAndTies), MemberType = typeof(SmallMarkets))]
    public void Conflicts_are_unsatisfiable_and_minimal(Shape shape, bool ties) =>
        Seeded.ForAll(SmallMarkets.Of(shape, ties, 4, 3), 60, market =>
        {
            var feasible = SolverTests.Feasible(market);
            foreach (
                var required in SolverTests.Combinations.Where(required =>
                    !feasible.Any(audit => audit.Satisfies(required))
                )
            )
            {
                AssertMinimal(market, required);
            }
        });

    [Theory]
    [MemberData(nameof(SmallMarkets.ExtrasTiesAndMixed), MemberType = typeof(SmallMarkets))]
    public void So_they_are_under_each_further_constraint(Extras extras, bool ties, bool mixed) =>
        Seeded.ForAll(SmallMarkets.General(extras, ties, mixed, 4, 3), 8, AssertMinimalWhereImpossible);

    [Fact]
    public void So_they_are_under_several() =>
        Seeded.ForAll(SmallMarkets.AnyGeneral(4, 3), 100, AssertMinimalWhereImpossible);

    [Fact]
    public void Quotas_are_worded_with_their_types_and_fixed_students()
    {
        static MarketBuilder Two() => new MarketBuilder().AddStudent("s1", ["c1", "c2"]).AddStudent("s2", ["c1"]);
        static IEnumerable<string> Blamed(MarketBuilder market) =>
            MatchingSolver.FindConflict(market.Build(), Properties.Feasible).Requirements.Select(each => $"{each}");
        Assert.Equal(
            ["c1 holds nobody or at least 3 students, counting 1 fixed in advance"],
            Blamed(Two().AddSchool("c1", 3, minimum: 3).AddSchool("c2", 1).LetClose("c1").Fix("s1", "c1"))
        );
        Assert.Equal(
            ["region r holds at least 2 students of type a"],
            Blamed(Two().AddSchool("c1", 3).AddSchool("c2", 1).SetType("s1", "a").AddTypeQuota("r", "a", ["c1"], 3, 2))
        );
        Assert.Equal(
            ["c2 holds at most 0 students", "Everyone is placed, and the least load is at least 1/2 of the greatest"],
            Blamed(Two().AddSchool("c1", 3).AddSchool("c2", 0).SetRatio(1, 2))
        );
    }

    [Fact]
    public void Every_impossible_case_has_a_minimal_conflict() =>
        Assert.All(CertificateTests.Impossible(), each => AssertMinimal(each.Market, each.Required));

    [Fact]
    public void Without_time_the_conflict_is_valid_but_not_called_minimal()
    {
        var market = Cases.Market("minimum-quota-impossibility");
        var conflict = MatchingSolver.FindConflict(market, Vocabulary.DefaultRequired, TimeSpan.Zero);
        Assert.False(conflict.IsMinimal);
        Assert.DoesNotContain(Definitions.Assignments(market), at =>
            Definitions.Feasible(market, at) && conflict.Requirements.All(each => Meets(market, at, each, strong: true))
        );
    }

    [Theory]
    [InlineData(0, Properties.EveryoneAssigned, 181)]
    [InlineData(6, Properties.Fair, 34)]
    public void Counting_arguments_are_minimal_on_large_markets(int minimum, Properties required, int size)
    {
        var (builder, schools) = (
            new MarketBuilder(),
            Enumerable.Range(0, minimum > 0 ? 40 : 30).Select(school => $"c{school}").ToList()
        );
        schools.ForEach(school => builder.AddSchool(school, 6, minimum: minimum));
        for (var student = 0; student < 200; student++)
            builder.AddStudent($"s{student}", schools);
        var conflict = MatchingSolver.FindConflict(builder.Build(), required, TimeSpan.FromMinutes(10));
        Assert.Equal((size, true), (conflict.Requirements.Count, conflict.IsMinimal));
    }

    [Fact]
    public void A_possible_market_has_no_conflict() =>
        Assert.Throws<ArgumentException>(() =>
            MatchingSolver.FindConflict(Cases.Market("three-stable-marriages"), Vocabulary.DefaultRequired)
        );

    private static void AssertMinimalWhereImpossible(Market market)
    {
        const Properties Complete = Properties.EveryoneAssigned | Properties.Nonwasteful;
        var assignments = new Assignments(market);
        Properties[] goals =
        [
            Vocabulary.DefaultRequired,
            Complete | Properties.Fair,
            Complete | Properties.MasterListFair,
        ];
        var asked = assignments.With(Properties.Feasible).Any() ? goals : goals[..1];
        foreach (var required in asked.Where(required => !assignments.With(required).Any()))
            AssertMinimal(market, required);
    }

    private static void AssertMinimal(Market market, Properties required)
    {
        var conflict = MatchingSolver.FindConflict(market, required, TimeSpan.FromMinutes(10));
        var feasible = BruteForce.Matchings(market).Select(Definitions.Of).ToList();
        var candidates = feasible.Count > 0 ? feasible : Assignments.Of(market);
        var failures = candidates
            .Select(at =>
                conflict
                    .Requirements.Where(each => !Meets(market, at, each, required.Has(Properties.StronglyNonwasteful)))
                    .ToList()
            )
            .ToList();
        Assert.True(conflict.IsMinimal);
        Assert.All(conflict.Requirements, each => Assert.Equal(feasible.Count == 0, each.Student is null));
        Assert.DoesNotContain([], failures);
        Assert.All(conflict.Requirements, each => Assert.Contains([each], failures));
    }

    private static bool Meets(Market market, School?[] at, Requirement each, bool strong) =>
        each.Kind switch
        {
            RequirementKind.NoEnvy => !Definitions.Envied(market, at, each.Student.Value, each.School.Value).Any(),
            RequirementKind.NoClaim => !Definitions.Claims(market, at, each.Student.Value, each.School.Value, strong),
            RequirementKind.Assigned => at[each.Student.Value.Index] is not null,
            RequirementKind.NoMasterListEnvy => Definitions
                .Envied(market, at, each.Student.Value, each.School.Value)
                .All(rival => rival.MasterListRank <= each.Student.Value.MasterListRank),
            RequirementKind.Ceilings => Definitions.FitsCeiling(market, school => Definitions.Count(at, school)),
            RequirementKind.Ratio => Definitions.KeepsRatio(market, at),
            RequirementKind.Capacity => Load(market, at, each) <= (each.Region?.Capacity ?? each.School.Value.Capacity),
            _ => Load(market, at, each) >= (each.Region?.Minimum ?? each.School.Value.Minimum)
                || (each.School?.MayClose == true && Load(market, at, each) == 0),
        };

    private static int Load(Market market, School?[] at, Requirement quota) =>
        quota.Region is { } region ? Definitions.Count(market, at, region) : Definitions.Count(at, quota.School.Value);
}
