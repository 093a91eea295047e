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

    private static void AssertMinimal(Market market, Properties required)
    {
        var conflict = MatchingSolver.FindConflict(market, required, TimeSpan.FromMinutes(10));
        var feasible = BruteForce.Matchings(market).Select(Definitions.Of).ToList();
        var candidates =
            feasible.Count > 0
                ? feasible
                : Definitions
                    .Assignments(market)
                    .Where(at => market.Students.All(s => at[s.Index] is not { } c || Definitions.Acceptable(s, c)));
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
            RequirementKind.Capacity => Definitions.Count(at, each.Region?.Schools ?? [each.School.Value])
                <= (each.Region?.Capacity ?? each.School.Value.Capacity),
            _ => Definitions.Count(at, each.Region?.Schools ?? [each.School.Value])
                >= (each.Region?.Minimum ?? each.School.Value.Minimum),
        };
}
