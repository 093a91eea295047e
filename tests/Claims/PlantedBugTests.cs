namespace Constrained.Tests;

/// <summary>Copies of mechanisms with one subtle fault each. The sound copy must pass and the faulty one must not.</summary>
public class PlantedBugTests
{
    public enum Bug
    {
        None,
        CapOneTooHigh,
        CapOneTooLow,
        AcceptanceFinalAfterFirstRound,
        RejectionSkipsNextChoice,
        IgnoresAcceptability,
        OnlyWhenLastStudentTopsMasterList,
    }

    [Theory]
    [InlineData(Bug.CapOneTooHigh, Properties.Feasible, ClaimLists.Complete)]
    [InlineData(Bug.CapOneTooLow, Properties.Nonwasteful, ClaimLists.Complete)]
    [InlineData(Bug.AcceptanceFinalAfterFirstRound, Properties.Fair, ClaimLists.Complete)]
    [InlineData(Bug.AcceptanceFinalAfterFirstRound, Properties.Strategyproof, ClaimLists.Complete)]
    [InlineData(Bug.RejectionSkipsNextChoice, Properties.Strategyproof, ClaimLists.Complete)]
    [InlineData(Bug.IgnoresAcceptability, Properties.Feasible, ClaimLists.Partial)]
    [InlineData(Bug.OnlyWhenLastStudentTopsMasterList, Properties.Fair, ClaimLists.Complete)]
    public void A_fault_in_deferred_acceptance_is_caught(Bug bug, Properties property, ClaimLists lists)
    {
        var scope = new ClaimScope(lists == ClaimLists.Partial ? 2 : 3, 2, Lists: lists);
        Assert.Equal(
            ClaimStatus.Holds,
            Claim.That(new Opaque(market => Da(market, Bug.None)), property).Verify(scope).Status
        );
        var faulty = Claim.That(new Opaque(market => Da(market, bug)), property);
        Assert.Equal(ClaimStatus.Refuted, faulty.Verify(scope).Status);
        Assert.Equal(
            ClaimStatus.Refuted,
            faulty.Verify(scope with { Students = 6, Schools = 3, Samples = 500 }).Status
        );
    }

    [Theory]
    [InlineData("fda", ClaimConstraints.Regional, 0, null)]
    [InlineData("fda", ClaimConstraints.Regional, 1, ViolationKind.OverCapacity)]
    [InlineData("fda", ClaimConstraints.Regional, -1, ViolationKind.Claim)]
    [InlineData("msda", ClaimConstraints.Minimum, 0, null)]
    [InlineData("msda", ClaimConstraints.Minimum, -1, ViolationKind.UnderMinimum)]
    public void A_regional_cap_or_a_minimum_off_by_one_is_caught(
        string name,
        ClaimConstraints constraints,
        int off,
        ViolationKind? kind
    )
    {
        Quotas Misread(Quotas quotas) =>
            constraints == ClaimConstraints.Regional
                ? new(
                    quotas.Capacity,
                    regions: [.. quotas.Regions.Select(region => region with { Capacity = region.Capacity + off })]
                )
                : new(quotas.Capacity, [.. quotas.Minimum.Select(seats => Math.Max(seats + off, 0))]);
        var misreading = new Opaque(market => new Matching(
            market,
            Mechanism.Named(name).Assign(market.With(Misread(market.Quotas)), null)
        ));
        Assert.Equal(
            kind,
            Claim
                .That(misreading, Properties.Nonwasteful)
                .Verify(new(2, 2, constraints))
                .Counterexample?.Violations[0]
                .Kind
        );
    }

    [Fact]
    public void A_mechanism_that_throws_or_refuses_is_reported_with_the_smallest_such_market()
    {
        var failure = Assert.Throws<MechanismException>(() =>
            Claim
                .That(new Opaque(Mechanism.Named("da").Match), Properties.Fair)
                .Verify(new(2, 2, ClaimConstraints.Minimum))
        );
        Assert.Equal([1], failure.Market.Quotas.Minimum);
        Assert.IsType<InputException>(failure.InnerException);
        Assert.Throws<MechanismException>(() => Claim.That(new Opaque(_ => null), Properties.Fair).Verify(new(1, 1)));
    }

    [Fact]
    public void Cancelling_midway_gives_unknown()
    {
        using var source = new CancellationTokenSource();
        var cancelling = new Opaque(market =>
        {
            if (market.StudentCount == 3)
                source.Cancel();
            return Da(market, Bug.None);
        });
        var search = ClaimSearch.For(Claim.That(cancelling, Properties.Fair), new(3, 2));
        search.Workers = 1;
        var verdict = search.RunAll(null, source.Token);
        Assert.Equal(ClaimStatus.Unknown, verdict.Status);
        Assert.Equal([(1, 1), (1, 2), (2, 1), (2, 2)], verdict.CompletedSizes);
        Assert.Equal(1 + 2 + (2 * (4 + 64)), verdict.MarketsCovered);
        Assert.Contains(
            "It completed 1x1, 1x2, 2x1 and 2x2.",
            new Reports.VerdictText(search.Claim, search.Scope, verdict).Lines()
        );
    }

    private static Matching Da(Market market, Bug bug)
    {
        var (held, next, final) = (
            new Dictionary<Student, School>(),
            new int[market.StudentCount],
            new HashSet<Student>()
        );
        var ignoresPriority = bug == Bug.OnlyWhenLastStudentTopsMasterList && market.MasterList[0].Index == 2;
        for (
            var round = 0;
            market.Students.Where(s => !held.ContainsKey(s) && next[s.Index] < s.Preferences.Count).ToList()
                is [_, ..] applying;
            round++
        )
        {
            applying.ForEach(s => held[s] = s.Preferences[next[s.Index]++]);
            foreach (var c in market.Schools)
            {
                var seats =
                    c.Capacity
                    + (
                        c.Capacity < 2 ? 0
                        : bug == Bug.CapOneTooHigh ? 1
                        : bug == Bug.CapOneTooLow ? -1
                        : 0
                    );
                var applicants = held.Keys.Where(s => held[s] == c).ToList();
                var kept = applicants
                    .Where(s => c.PriorityOf(s) is not null || bug == Bug.IgnoresAcceptability)
                    .OrderBy(s =>
                        final.Contains(s) ? 0
                        : ignoresPriority ? s.Index
                        : c.PriorityOf(s)
                    )
                    .Take(seats);
                foreach (var s in applicants.Except(kept))
                {
                    held.Remove(s);
                    next[s.Index] += bug == Bug.RejectionSkipsNextChoice ? 1 : 0;
                }
            }
            if (bug == Bug.AcceptanceFinalAfterFirstRound && round == 0)
                final.UnionWith(held.Keys);
        }
        return new Matching(market, held);
    }
}
