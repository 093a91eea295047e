using Constrained.Solver;

namespace Constrained.Tests;

public class PartitionTests
{
    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(1, 0, 0)]
    [InlineData(2, 1, 0)]
    public void A_region_joins_its_schools_only_if_its_quotas_can_bind(int capacity, int minimum, int parts)
    {
        var market = new MarketBuilder()
            .AddStudent("s1", ["c1"])
            .AddStudent("s2", ["c2"])
            .AddSchool("c1", 1)
            .AddSchool("c2", 1)
            .AddRegion("r", ["c1", "c2"], capacity, minimum)
            .Build();
        Assert.Equal(parts, Partition.Of(market, keepRanks: false).Count);
    }

    [Fact]
    public void A_part_keeps_who_is_eligible()
    {
        var market = new MarketBuilder()
            .AddStudent("s1", ["c1"])
            .AddStudent("s2", ["c2", "c3"])
            .AddStudent("s3", ["c2", "c3"])
            .AddSchool("c1", 1)
            .AddSchool("c2", 2)
            .AddSchool("c3", 1)
            .SetType("s2", "a")
            .SetEligible("c2", ["a"])
            .Build();
        var part = Partition.Of(market, keepRanks: false)[1].Market;
        Assert.Equal([true, true, false, true], Enumerable.Range(0, 4).Select(part.IsAcceptable));
    }

    [Fact]
    public void Measures_and_properties_of_the_parts_add_up_to_the_whole()
    {
        var divided = 0;
        Seeded.ForAll(
            FsCheck.Fluent.Gen.OneOf(Enum.GetValues<Shape>().Select(shape => JoinedMarkets.Of(shape, ties: true))),
            150,
            market =>
            {
                var (ranked, compact) = (Partition.Of(market, keepRanks: true), Partition.Of(market, keepRanks: false));
                divided += Math.Sign(ranked.Count);
                foreach (var whole in ranked.Count == 0 ? [] : SolverTests.Feasible(market))
                {
                    Assert.Equal(
                        (whole.RankSum, whole.WorstRank),
                        (
                            ranked.Sum(part => part.Restrict(whole).RankSum),
                            ranked.Max(part => part.Restrict(whole).WorstRank)
                        )
                    );
                    foreach (
                        var shares in new[] { ranked, compact }.Select(parts =>
                            parts.ConvertAll(part => part.Restrict(whole))
                        )
                    )
                    {
                        Assert.Equal(
                            (true, whole.Nonwasteful),
                            (shares.All(share => share.Feasible), shares.All(share => share.Nonwasteful))
                        );
                        Assert.All(
                            new[] { Measure.Unassigned, Measure.EnviousStudents, Measure.ClaimingStudents },
                            measure => Assert.Equal(whole.ValueOf(measure), shares.Sum(share => share.ValueOf(measure)))
                        );
                    }
                }
            }
        );
        Assert.InRange(divided, 50, 150);
    }
}
