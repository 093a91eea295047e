namespace Constrained.Tests;

public class PairPriorityTests
{
    [Fact]
    public void Each_pair_carries_the_rank_in_its_schools_list() =>
        Seeded.ForAll(SmallMarkets.Any(8, 8), 300, market =>
            Assert.Equal(
                from student in market.Students
                from school in student.Preferences
                let source = market.SchoolLists.Of(school.Index)
                let rank = source.Lists.Groups(source.List).ToList().FindIndex(tie => tie.Contains(student.Index))
                select rank < 0 ? Market.NotListed : rank,
                market.PairPriority
            )
        );
}
