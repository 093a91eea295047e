using static Constrained.Tests.ClaimSearchTests;

namespace Constrained.Tests;

public class ScopeTests
{
    public static TheoryData<ClaimConstraints> Scopes => TwinSweepTests.Scopes;

    // Hereditary sets in two schools are counted by the Catalan numbers, less the empty set.
    [Theory]
    [InlineData(ClaimConstraints.Targets, 1, 2, 3 + (2 * 2))]
    [InlineData(ClaimConstraints.Nested, 1, 2, 3 + (3 * 2))]
    [InlineData(ClaimConstraints.Nested, 1, 3, 4 * (1 + 2) + (3 * 7 * (1 + 2)))]
    [InlineData(ClaimConstraints.Pairs, 2, 4, 64)]
    [InlineData(ClaimConstraints.Hereditary, 3, 2, 42 - 1)]
    [InlineData(ClaimConstraints.Hereditary, 3, 3, 2498 - 1)]
    [InlineData(ClaimConstraints.MConvex, 1, 3, 8)]
    [InlineData(ClaimConstraints.MConvex, 2, 2, 10)]
    [InlineData(ClaimConstraints.Ratio, 3, 2, 3)]
    [InlineData(ClaimConstraints.Ratio, 2, 3, 1)]
    [InlineData(ClaimConstraints.Closable, 3, 2, 9 * 9)]
    [InlineData(ClaimConstraints.TypeCaps, 2, 2, 4 * 13 * 13)]
    [InlineData(ClaimConstraints.TypeQuotas, 1, 2, 2 * 8 * 8)]
    [InlineData(ClaimConstraints.Reserves, 2, 2, 4 * 9 * 9)]
    public void The_choices_of_quotas_are_counted_right(
        ClaimConstraints constraints,
        int students,
        int schools,
        int count
    ) => Assert.Equal(count, QuotaFamily.Of(constraints).Count(new(students, schools)));

    [Theory]
    [MemberData(nameof(Scopes))]
    public void The_choices_are_distinct_valid_and_closed_under_renaming(ClaimConstraints constraints)
    {
        var family = QuotaFamily.Of(constraints);
        var size = family is TypeFamily or NestedFamily ? new QuotaSize(2, 2) : new(2, 3);
        var choices = family.Choices(size).ToList();
        Assert.Equal(family.Count(size), choices.DistinctBy(choice => choice.Key()).Count());
        Assert.Equal(choices.Count, ScopeQuotas.UpToRenamingSchools(choices).Sum(orbit => orbit.Weight));
        Assert.All(choices, choice =>
            Assert.True(family.Admits(choice, size.Students) && (choice.ToQuotas().Kinds & ~family.Kinds) == 0)
        );
        Assert.All(choices.Chunk(1 + (choices.Count / 50)), some =>
        {
            var saved = MarketFile.ToJson(SweptMarket.WithLists(some[0], size.Students, complete: true).ToMarket());
            Assert.Equal(saved, MarketFile.ToJson(MarketFile.Parse(saved)));
        });
    }

    [Fact]
    public void There_are_eleven_sets_of_pairs_among_four_schools_and_the_empty_one_comes_first()
    {
        var markets = ScopeQuotas.SimplestFirst(ClaimConstraints.Pairs, 2, 4);
        Assert.Equal([0, 1, 2, 2, 3, 3, 3, 4, 4, 5, 6], markets.Select(market => market.Regions.Count));
    }

    [Theory]
    [InlineData(3, false, 13)]
    [InlineData(4, false, 75)]
    [InlineData(3, true, 26)]
    public void Each_weak_order_is_counted_once(int items, bool partial, int count)
    {
        Assert.Equal(count, Listing.Count(items, partial, ties: true));
        Assert.Equal(count, Listing.All(items, partial, TieListing.Once).Length);
        Assert.Equal(count, Listing.All(items, partial, TieListing.EveryOrder).Count(list => list.IsCounted));
    }

    [Theory]
    [MemberData(nameof(Scopes))]
    public void Samples_lie_in_their_scope_and_the_guarantees_hold_in_them(ClaimConstraints constraints)
    {
        var scope = new ClaimScope(6, 3, constraints) { Samples = 10, Ties = true };
        var search = new SampledSearch(ClaimOf(null, "fair"), scope);
        var drawn = Enumerable.Range(0, 100).Select(unit => search.Draw(unit)).ToList();
        Assert.All(drawn, market => Assert.True(scope.Family.Admits(market.Quotas, market.Students)));
        Assert.Equal(
            scope.Family.Kinds,
            drawn.Aggregate(ConstraintKinds.None, (kinds, market) => kinds | market.Quotas.ToQuotas().Kinds)
        );
        Assert.Contains(drawn, market => market.ToMarket().SchoolLists.Own.HasTies);
        foreach (var mechanism in Handling(scope))
            Assert.Equal(ClaimStatus.Holds, Claim.That(mechanism, mechanism.Guarantees).Verify(scope).Status);
    }

    [Theory]
    [InlineData("msda", "fair", ClaimConstraints.Minimum, ClaimLists.Complete)]
    [InlineData("fda", "strongly-nonwasteful", ClaimConstraints.Targets, ClaimLists.Partial)]
    [InlineData("boston", "strategyproof", ClaimConstraints.Plain, ClaimLists.Complete)]
    [InlineData("da", "school-strategyproof", ClaimConstraints.Plain, ClaimLists.Partial)]
    [InlineData("plda", "strongly-nonwasteful", ClaimConstraints.Nested, ClaimLists.Complete)]
    [InlineData("plda", "strongly-nonwasteful", ClaimConstraints.MConvex, ClaimLists.Complete)]
    [InlineData("ada", "fair", ClaimConstraints.Hereditary, ClaimLists.Complete)]
    [InlineData("ada", "fair", ClaimConstraints.Pairs, ClaimLists.Complete)]
    [InlineData("acda", "nonwasteful", ClaimConstraints.Ratio, ClaimLists.Complete)]
    [InlineData("sd", "fair", ClaimConstraints.Closable, ClaimLists.Complete)]
    [InlineData("quota-da", "fair", ClaimConstraints.TypeCaps, ClaimLists.Complete)]
    [InlineData("reserve-da", "fair", ClaimConstraints.Reserves, ClaimLists.Complete)]
    public void A_failing_sample_shrinks_within_its_scope_until_no_step_keeps_it_failing(
        string mechanism,
        string require,
        ClaimConstraints constraints,
        ClaimLists lists
    )
    {
        var claim = ClaimOf(mechanism, require);
        var scope = new ClaimScope(12, 7, constraints, lists) { Samples = 2000, Seed = 3 };
        var market = claim.Verify(scope).Counterexample.Market;
        var source = QuotaChoice.Of(market);
        var shrunk = new SweptMarket(
            [.. market.Students.Select(student => new Listing(market.Preferences[student.Index].ToArray()))],
            [.. market.Schools.Select(school => new Listing(market.SchoolLists.Own[school.Index].ToArray()))],
            market.SchoolLists.GivenMaster?.Items,
            new(source.Capacity, source.Minimum, source.Regions)
            {
                Target = source.Target,
                MayClose = source.MayClose,
                Reserves = constraints == ClaimConstraints.Reserves ? source.Reserves : null,
                Ceilings = source.Ceilings,
                Ratio = source.Ratio,
                Types = market.Roster.HasTypes ? source.Types : null,
            }
        );
        var judge = new Judge(claim, scope, default);
        Assert.InRange(market.StudentCount, 1, 6);
        Assert.True(scope.Family.Admits(shrunk.Quotas, shrunk.Students));
        Assert.NotNull(judge.Examine(shrunk, everyLie: false));
        Assert.All(
            Shrinking
                .Steps(shrunk, scope)
                .Select(step => step())
                .Where(smaller => scope.Family.Admits(smaller.Quotas, smaller.Students)),
            smaller => Assert.Null(judge.Examine(smaller, everyLie: false))
        );
    }
}
