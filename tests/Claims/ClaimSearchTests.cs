using System.Numerics;

namespace Constrained.Tests;

public class ClaimSearchTests
{
    /// <summary>A null mechanism stands for the claim that a matching exists.</summary>
    internal static Claim ClaimOf(string? mechanism, string require, Catalog? catalog = null)
    {
        var required = (catalog ?? Catalog.Standard).Require(require);
        return mechanism is null ? Claim.Exists(required) : Claim.That(Mechanism.Named(mechanism), required);
    }

    internal static IEnumerable<Mechanism> Handling(ClaimScope scope) =>
        Mechanism.All.Where(mechanism => Refusals.Of(mechanism, scope) is null);

    internal static string SizeOf(ClaimVerdict verdict) =>
        verdict.Counterexample is { } found ? Reports.VerdictReport.SizeOf(found.Market) : "none";

    [Theory]
    [InlineData(null, "fair,strongly-nonwasteful", ClaimConstraints.Regional, "2x2")]
    [InlineData(null, "fair,nonwasteful", ClaimConstraints.Minimum, "2x3")]
    [InlineData("fda", "strongly-nonwasteful", ClaimConstraints.Regional, "2x2")]
    [InlineData("acda", "nonwasteful", ClaimConstraints.Regional, "1x3")]
    [InlineData("acda", "nonwasteful", ClaimConstraints.Minimum, "2x2")]
    [InlineData("esda", "nonwasteful", ClaimConstraints.Minimum, "2x3")]
    [InlineData("msda", "fair", ClaimConstraints.Minimum, "2x2")]
    [InlineData("sd", "fair", ClaimConstraints.Minimum, "2x2")]
    [InlineData("boston", "fair", ClaimConstraints.Plain, "3x2")]
    [InlineData("boston", "strategyproof", ClaimConstraints.Plain, "3x2")]
    [InlineData("school-da", "strategyproof", ClaimConstraints.Plain, "2x3")]
    [InlineData("da", "school-strategyproof", ClaimConstraints.Plain, "3x2")]
    [InlineData("da", "fair,school-strategyproof", ClaimConstraints.Plain, "3x2")]
    public void The_smallest_counterexamples_have_the_known_sizes(
        string? mechanism,
        string require,
        ClaimConstraints constraints,
        string size
    )
    {
        var verdict = ClaimOf(mechanism, require).Verify(new(3, 3, constraints));
        Assert.Equal((ClaimStatus.Refuted, size, true), (verdict.Status, SizeOf(verdict), verdict.IsMinimal));
    }

    [Fact]
    public void Short_lists_are_lies_too()
    {
        var claim = ClaimOf("school-da", "strategyproof");
        Assert.Equal(ClaimStatus.Holds, claim.Verify(new(2, 2)).Status);
        Assert.Single(claim.Verify(new(2, 2, Lists: ClaimLists.Partial)).Counterexample.Lie.Report);
    }

    [Theory]
    [InlineData("da", "fair", ClaimConstraints.Plain, ClaimLists.Complete, 1 + 2 + 4 + 64)]
    [InlineData("sd", "feasible", ClaimConstraints.Plain, ClaimLists.Complete, 1 + 2 + (2 * (4 + 64)))]
    [InlineData("da", "master-list-fair", ClaimConstraints.Plain, ClaimLists.Complete, 1 + 2 + (2 * (4 + 64)))]
    [InlineData("da", "school-strategyproof", ClaimConstraints.Plain, ClaimLists.Complete, 1 + 2 + 2 + 16)]
    [InlineData("da", "fair,school-strategyproof", ClaimConstraints.Plain, ClaimLists.Complete, 1 + 2 + 4 + 64)]
    [InlineData("da", "fair", ClaimConstraints.Plain, ClaimLists.Partial, 4 + 20 + 40 + 2500)]
    [InlineData("fda", "fair", ClaimConstraints.Regional, ClaimLists.Complete, 1 + (2 * 2) + (4 * 2) + (64 * 6))]
    [InlineData("esda", "fair", ClaimConstraints.Minimum, ClaimLists.Complete, 2 + (2 * 3) + (2 * 3) + (16 * 20))]
    public void The_markets_up_to_2x2_are_counted_right(
        string mechanism,
        string require,
        ClaimConstraints constraints,
        ClaimLists lists,
        int markets
    ) => Assert.Equal(markets, ClaimOf(mechanism, require).Verify(new(2, 2, constraints, lists)).MarketsCovered);

    [Theory]
    [InlineData(3, 1, ClaimConstraints.Plain, ClaimLists.Complete)]
    [InlineData(2, 3, ClaimConstraints.Plain, ClaimLists.Complete)]
    [InlineData(2, 2, ClaimConstraints.Regional, ClaimLists.Complete)]
    [InlineData(2, 2, ClaimConstraints.Minimum, ClaimLists.Complete)]
    [InlineData(2, 1, ClaimConstraints.Plain, ClaimLists.Partial)]
    public void Symmetry_and_the_table_of_outcomes_find_as_many_failures_as_trying_everything(
        int n,
        int m,
        ClaimConstraints constraints,
        ClaimLists lists
    )
    {
        var size = new ClaimScope(n, m, constraints, lists);
        Properties[] tested =
        [
            Properties.Fair,
            Properties.StronglyNonwasteful,
            Properties.MasterListFair,
            Properties.ParetoEfficient,
            Properties.Strategyproof,
            Properties.SchoolStrategyproof,
        ];
        foreach (var mechanism in Handling(size).DistinctBy(each => each.Declaration.Reads))
        {
            foreach (var property in tested.Where(each => !mechanism.Guarantees.Has(each)))
            {
                // The share of frames that fail, by weight, is the same whether or not any symmetry is used.
                var side = property == Properties.SchoolStrategyproof ? Side.Schools : Side.Students;
                var (reduced, opaque) = (
                    Claim.That(mechanism, property),
                    Claim.That(new Opaque(mechanism.Match), property)
                );
                var (stage, full) = (new SweepStage(reduced, size, side), new SweepStage(opaque, size, side));
                var fast = Failing(stage, frame =>
                    new FrameSweep(reduced, stage, default).FirstFailure(frame) is not null
                );
                var slow = Failing(full, frame =>
                    Profiles(frame, full)
                        .Any(market => new Judge(reduced, size, default).Examine(market, everyLie: true) is not null)
                );
                Assert.True(fast.Failed * slow.All == slow.Failed * fast.All, $"{reduced}: {fast} against {slow}");
                Assert.Equal(full.Frames, slow.All);
            }
        }
    }

    [Fact]
    public void Each_mechanism_ignores_what_it_declares_not_to_read()
    {
        var scopes = Enum.GetValues<ClaimConstraints>()
            .SelectMany(
                _ => Enum.GetValues<ClaimLists>(),
                (family, lists) => new ClaimScope(5, 4, family, lists) { Samples = 1 }
            );
        foreach (var scope in scopes)
        {
            var mechanisms = Handling(scope).ToList();
            for (var unit = 0; unit < 10; unit++)
            {
                var market = new SampledSearch(ClaimOf("sd", "fair"), scope).Draw(unit);
                mechanisms.ForEach(mechanism => AssertIgnores(mechanism, market, new SeededRandom((ulong)unit)));
            }
        }
    }

    [Theory]
    [InlineData("boston", "strategyproof", null)]
    [InlineData("da", "pareto-efficient", null)]
    [InlineData("da", "fair", null)]
    [InlineData("boston", "strategyproof", 200)]
    [InlineData("da", "fair", 200)]
    public void Any_number_of_workers_or_shards_gives_the_same_verdict(string mechanism, string require, int? samples)
    {
        ClaimSearch Search(int workers)
        {
            var search = ClaimSearch.For(ClaimOf(mechanism, require), new(3, 3) { Samples = samples });
            search.Workers = workers;
            return search;
        }
        static object Told(ClaimVerdict verdict) =>
            (
                verdict.Status,
                verdict.MarketsCovered,
                verdict.IsMinimal,
                verdict.Counterexample is { } found ? MarketFile.ToJson(found.Market) + found : null
            );

        var single = Told(Search(1).RunAll(null, default));
        Assert.Equal(single, Told(Search(7).RunAll(null, default)));
        var tallies = Enumerable.Range(0, 5).Select(shard => Search(2).Run(shard, 5, null, default)).ToList();
        Assert.All(tallies, tally => Assert.True(tally.IsFinished(Search(1).Units)));
        Assert.Equal(single, Told(Search(1).Combine(tallies, default)));
        Assert.Throws<InputException>(() => Search(1).Combine(tallies[1..], default));
        tallies[0] = Search(1).Run(0, 5, null, new CancellationToken(canceled: true));
        Assert.NotEqual(ClaimStatus.Holds, Search(1).Combine(tallies, default).Status);
    }

    [Fact]
    public void A_size_too_large_for_one_run_can_still_be_counted_and_sharded()
    {
        var (claim, scope) = (ClaimOf("fda", "strategyproof"), new ClaimScope(4, 4));
        Assert.Equal(
            BigInteger.Pow(24, 8) * 256 * 756,
            MarketCount.At(claim, scope with { Constraints = ClaimConstraints.Regional })
        );
        var search = ClaimSearch.For(claim, scope, simple: true);
        Assert.Contains("--samples", Assert.Throws<InputException>(search.ThrowIfTooLong).Message);
        var tally = search.Run(1_000_000, int.MaxValue, null, default);
        Assert.True(tally.Reached == search.Units && tally.Markets > 0);
    }

    private static void AssertIgnores(Mechanism mechanism, SweptMarket market, SeededRandom random)
    {
        var reads = mechanism.Declaration.Reads;
        var student = random.Permutation(market.Students);
        var school = reads.HasFlag(Reads.SchoolOrder) ? [0, 1, 2, 3] : random.Permutation(market.Schools);
        int[] Shuffled(int[] list, Reads read) =>
            reads.HasFlag(read) ? list : [.. random.Permutation(list.Length).Select(position => list[position])];
        var quotas = market.Quotas.OfSchools(Moved(Enumerable.Range(0, market.Schools), school));
        var renamed = new SweptMarket(
            Moved(market.Preferences.Select(list => new Listing(Renamed(list.Items, school))), student),
            Moved(
                market.Priorities.Select(list => new Listing(Renamed(Shuffled(list.Items, Reads.Priorities), student))),
                school
            ),
            Renamed(Shuffled(market.Master, Reads.MasterList), student),
            quotas with
            {
                Regions = [.. quotas.Regions.Reverse()],
                Types = quotas.Types is null ? null : Moved(quotas.Types, student),
            }
        );
        Assert.Equal(
            Moved(Renamed(mechanism.Match(market.ToMarket()).SchoolIndex, school), student),
            mechanism.Match(renamed.ToMarket()).SchoolIndex
        );
    }

    private static int[] Renamed(int[] list, int[] name) =>
        [.. list.Select(item => item == Matching.None ? item : name[item])];

    private static T[] Moved<T>(IEnumerable<T> items, int[] place) =>
        [.. items.Index().OrderBy(each => place[each.Index]).Select(each => each.Item)];

    private static (BigInteger Failed, BigInteger All) Failing(SweepStage stage, Func<SweptMarket, bool> fails) =>
        Enumerable
            .Range(0, (int)stage.Frames)
            .Select(number => stage.Frame(number))
            .Aggregate((Failed: BigInteger.Zero, All: BigInteger.Zero), (sum, frame) =>
                (sum.Failed + (fails(frame.First) ? frame.Weight : 0), sum.All + frame.Weight)
            );

    private static IEnumerable<SweptMarket> Profiles(SweptMarket frame, SweepStage stage) =>
        Enumerable
            .Range(0, stage.Agents)
            .Aggregate((IEnumerable<SweptMarket>)[frame], (markets, agent) =>
                markets.SelectMany(market => stage.Lists.Select(list => market.With(stage.Side, agent, list)))
            );
}

/// <summary>A user's mechanism, of which the search may assume nothing.</summary>
internal sealed class Opaque(Func<Market, Matching> match) : IMechanism
{
    public Matching Match(Market market) => match(market);
}
