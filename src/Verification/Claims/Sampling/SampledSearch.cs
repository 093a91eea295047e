using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Random markets of the scope's size. A unit is one market, which depends on the seed and its number alone.</summary>
internal sealed class SampledSearch : ClaimSearch
{
    private const int MostPairs = 1_000_000;

    // Real priorities have a few broad classes, and those bring out the faults that need ties.
    private const int MostClasses = 4;

    public SampledSearch(Claim claim, ClaimScope scope)
        : base(claim, scope)
    {
        if ((long)scope.Students * scope.Schools > MostPairs)
        {
            throw new InputException(
                $"{scope.Size} is too large to sample: students times schools may be at most {Words.Number(MostPairs)}."
            );
        }
    }

    public override long Units => Scope.Samples!.Value;

    /// <summary>Shards of format 1 rest on the order of these draws.</summary>
    public SweptMarket Draw(long unit)
    {
        var random = SeededRandom.For(Scope.Seed, unit);
        var oneToOne = Claim.IsOneToOne || (Claim.Truthful.Contains(Side.Schools) && unit % 2 == 1);
        var schools = Scope.Schools;
        var students = oneToOne && Scope.Family.SeatsEveryone ? Math.Min(Scope.Students, schools) : Scope.Students;
        var master = Claim.Reads.HasFlag(Reads.MasterList) ? random.Permutation(students) : null;
        var preferences = DrawLists(random, students, schools);
        var priorities = DrawLists(random, schools, students);
        var quotas = Scope.Family.Draw(new(random, new(students, schools, oneToOne)));
        return new(
            preferences,
            Scope.Ties ? Array.ConvertAll(priorities, list => Tie(random, list)) : priorities,
            master,
            quotas
        );
    }

    public override UnitResult RunUnit(long unit, CancellationToken cancellation)
    {
        var drawn = Draw(unit);
        var judge = new Judge(Claim, Scope, cancellation);
        if (Claim.Premises.Count > 0 && !judge.MeetsPremises(drawn.ToMarket()))
            return new(1) { PassedOver = 1 };
        return judge.Examine(drawn, everyLie: false) is { } counterexample
            ? new(0, new(drawn, counterexample))
            : new(1);
    }

    // Unless all have passed, the tallies may have counted later samples, so the earlier ones are counted again.
    protected override Coverage CoverageBefore(long unit, IReadOnlyList<ClaimTally> tallies)
    {
        if (tallies.All(tally => tally.FirstFailure is null))
        {
            var markets = unit == Units ? unit : MarketCount.Sum(tallies.Select(tally => tally.Markets));
            return new(markets, MarketCount.Sum(tallies.SelectMany(tally => tally.PassedOver)), []);
        }

        var judge = new Judge(Claim, Scope, CancellationToken.None);
        var before = Enumerable.Range(0, Claim.Premises.Count == 0 ? 0 : (int)unit);
        return new(unit, before.Count(sample => !judge.MeetsPremises(Draw(sample).ToMarket())), []);
    }

    protected override ClaimVerdict Refutation(
        Refuting failed,
        long unit,
        Coverage before,
        CancellationToken cancellation
    )
    {
        var judge = new Judge(Claim, Scope, cancellation);
        try
        {
            // Each pass resumes where the last removal worked, and the final pass tries every removal in vain.
            var skipped = 0;
            while (true)
            {
                var (index, smaller) = Shrinking
                    .Steps(failed.Lists, Scope)
                    .Index()
                    .Skip(skipped)
                    .Select(step => (step.Index, Smaller: StillFailing(step.Item(), judge)))
                    .FirstOrDefault(step => step.Smaller is not null);
                if (smaller is null && skipped == 0)
                    return new(ClaimStatus.Refuted, before, failed.Counterexample, isMinimal: true);
                failed = smaller ?? failed;
                skipped = index;
            }
        }
        catch (OperationCanceledException)
        {
            return new(ClaimStatus.Refuted, before, failed.Counterexample);
        }
    }

    private Refuting? StillFailing(SweptMarket lists, Judge judge) =>
        Scope.Family.Admits(lists.Quotas, lists.Students) && judge.Examine(lists, everyLie: false) is { } counterexample
            ? new(lists, counterexample)
            : null;

    // Half of the time the lists lean toward one order, since competition is what brings faults out.
    private Listing[] DrawLists(SeededRandom random, int owners, int items)
    {
        var common = random.Permutation(items);
        var lean = random.Below(2) * 2 * random.Uniform() / items;
        var lists = new Listing[owners];
        for (var owner = 0; owner < owners; owner++)
        {
            int[] list = [.. Enumerable.Range(0, items)];
            Array.Sort(Array.ConvertAll(common, place => (place * lean) + random.Uniform()), list);
            var isShort = Scope.Partial && random.Below(2) == 0;
            lists[owner] = new(isShort ? list[..random.Below(items + 1)] : list);
        }

        return lists;
    }

    private static Listing Tie(SeededRandom random, Listing list)
    {
        var classes = random.Below(MostClasses + 1);
        int[] levels = [.. list.Items.Select(_ => random.Below(classes == 0 ? list.Items.Length : classes)).Order()];
        return Listing.Tied(list.Items, levels);
    }
}
