namespace Constrained.Tests;

/// <summary>Merging runs must hide no fault, however rare, and must lose no market.</summary>
public class MergingTests
{
    [Theory]
    [InlineData(3, 3, ClaimLists.Complete)]
    [InlineData(3, 2, ClaimLists.Partial)]
    public void A_rare_fault_is_found_with_merging_exactly_when_it_is_without(
        int students,
        int schools,
        ClaimLists lists
    )
    {
        var scope = new ClaimScope(students, schools, ClaimConstraints.Plain, lists);
        var claim = ClaimSearchTests.ClaimOf("da", "fair,nonwasteful,strategyproof,non-bossy");
        var (open, space) = (new OpenLists(claim, scope), scope.Family.Spaces(new(students, schools))[0]);
        var demands = new OpenDemands(ClaimSearchTests.ClaimOf("da", "fair,nonwasteful"));
        List<(bool Outcomes, bool Lies)> verdicts = [];
        for (var seed = 0; seed < 60; seed++)
        {
            var form = new Faulty(new SeededRandom((ulong)seed), students, schools);
            var liar = seed % students;
            bool Everywhere(bool merges, Func<OpenMarket, Func<bool>> test)
            {
                var market = new OpenMarket(open, space, merges);
                var passes = test(market);
                market.Known.Reset();
                foreach (var _ in market.Known.Classes())
                {
                    if (!passes())
                        return false;
                }

                return true;
            }

            var outcomes = Everywhere(false, market =>
                () => new OpenJudge(demands, market, form).Passes(form.Run(market))
            );
            var lies = Everywhere(false, market =>
                () => new OpenLies(form, market, scope.Partial).NoListPays(Side.Students, liar, form.Run(market))
            );
            Assert.Equal(
                outcomes,
                Everywhere(true, market => new OutcomeSweep(form, market, new(demands, market, form)).Passes)
            );
            Assert.Equal(lies, Everywhere(true, market => new SwapSweep(form, market, liar).Passes));
            Assert.Equal(
                lies,
                Everywhere(false, market =>
                    () => new OpenLies(form, market, scope.Partial).NoExchangePays(liar, form.Run(market))
                )
            );
            verdicts.Add((outcomes, lies));
        }

        Assert.InRange(verdicts.Count(verdict => verdict.Outcomes), 5, 55);
        Assert.InRange(verdicts.Count(verdict => verdict.Lies), 5, 57);
    }

    [Theory]
    [InlineData(1, 3, 2)]
    [InlineData(2, 3, 40)]
    [InlineData(3, 2, 60)]
    public void Exchanging_neighbours_finds_a_gain_under_an_arbitrary_rule_exactly_when_some_lie_does(
        int students,
        int schools,
        int rarity
    )
    {
        var scope = new ClaimScope(students, schools);
        var lists = new OpenLists(ClaimSearchTests.ClaimOf("da", "non-bossy"), scope);
        var space = new QuotaSpace(QuotaChoice.Even(schools, 1));
        var truthful = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var form = new Erratic(seed, rarity);
            var liar = seed % students;
            var market = new OpenMarket(lists, space, merges: true);
            market.Known.Reset();
            var noneDoes = true;
            foreach (var _ in market.Known.Classes())
            {
                noneDoes = new OpenLies(form, market, partial: false).NoListPays(Side.Students, liar, form.Run(market));
                if (!noneDoes)
                    break;
            }

            market.Known.Reset();
            Assert.True(noneDoes == new SwapSweep(form, market, liar).Passes(), $"seed {seed}");
            truthful += noneDoes ? 1 : 0;
        }

        Assert.InRange(truthful, 30, 590);
    }

    [Fact]
    public void The_merged_classes_add_up_to_the_markets_at_4x3()
    {
        var claim = ClaimSearchTests.ClaimOf("fda", "fair,nonwasteful");
        var scope = new ClaimScope(4, 3, ClaimConstraints.Regional);
        var tally = new BranchingSearch(claim, scope, pairsCompared: 0).Run(0, 1, null, default);
        Assert.Null(tally.FirstFailure);
        Assert.Equal(MarketCount.Sum(scope.SmallestFirst().Select(size => MarketCount.At(claim, size))), tally.Markets);
    }

    /// <summary>Deferred acceptance with one seat a school, which in one state of so many rejects anyone who is held, or nobody.</summary>
    private sealed class Erratic(int seed, int rarity) : ProposalForm
    {
        protected override int Rejected(OpenMarket market, in Proposals run, int school)
        {
            var state = (long)((run.Tried.Bits << 32) | run.Held.Bits);
            var random = SeededRandom.For(SeededRandom.For(seed, state).Below(int.MaxValue), school);
            if (random.Below(rarity) > 0)
                return run.Held.Load(school) > 1 ? LowestAt(market, run, school) : Matching.None;
            var student = random.Below(market.Students + 1);
            return run.Held.SchoolOf(student) == Matching.None ? Matching.None : student;
        }
    }

    /// <summary>Deferred acceptance that rejects the wrong student in one late state, and only given things that it may have read long before.</summary>
    private sealed class Faulty(SeededRandom random, int students, int schools) : ProposalForm
    {
        private readonly int tried = students + 1 + random.Below(students * (schools - 1));
        private readonly int where = random.Below(schools);
        private readonly int applicant = random.Below(students);
        private readonly int[] order = random.Permutation(students);
        private readonly int other = random.Below(schools);
        private readonly int seats = 1 + random.Below(2);

        protected override int Rejected(OpenMarket market, in Proposals run, int school)
        {
            if (market.Quotas.SchoolAllows(run.Held, school))
                return Matching.None;
            var strikes =
                (run.Tried.Count, school, run.Applicant) == (tried, where, applicant)
                && market.Outranks(other, order[0], order[1])
                && market.Outranks(other, order[1], order[2])
                && market.Quotas.Capacity[other].Decide() == seats;
            return strikes ? market.Highest(school, run.Held.At(school)) : LowestAt(market, run, school);
        }
    }
}
