using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Random markets of the scope's size. A unit is one market, which depends on the seed and its number alone.</summary>
internal sealed class SampledSearch : ClaimSearch
{
    private const int MostPairs = 1_000_000;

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

    public StrictMarket Draw(long unit)
    {
        var random = SeededRandom.For(Scope.Seed, unit);
        var oneToOne =
            MarketCount.IsOneToOne(Claim) || (Claim.Required.Has(Properties.SchoolStrategyproof) && unit % 2 == 1);
        var m = Scope.Schools;
        // With minimums all students must fit.
        var n =
            oneToOne && Scope.Constraints == ClaimConstraints.Minimum ? Math.Min(Scope.Students, m) : Scope.Students;
        var master = Claim.Reads.HasFlag(Reads.MasterList) ? random.Permutation(n) : null;
        return new(DrawLists(random, n, m), DrawLists(random, m, n), master, DrawQuotas(random, n, m, oneToOne));
    }

    protected override BigInteger MarketsBefore(long unit) => unit;

    public override UnitResult RunUnit(long unit, CancellationToken cancellation)
    {
        var drawn = Draw(unit);
        return Examine(drawn, cancellation) is { } counterexample ? new(0, new(drawn, counterexample)) : new(1);
    }

    protected override ClaimVerdict Refutation(Refuting failed, long unit, long reached, CancellationToken cancellation)
    {
        try
        {
            // Each pass resumes where the last removal worked, and the final pass tries every removal in vain.
            var skipped = 0;
            while (true)
            {
                var (index, smaller) = Shrinking
                    .Steps(failed.Lists, Scope.Partial)
                    .Index()
                    .Skip(skipped)
                    .Select(step => (step.Index, Smaller: StillFailing(step.Item(), cancellation)))
                    .FirstOrDefault(step => step.Smaller is not null);
                if (smaller is null && skipped == 0)
                    return new(ClaimStatus.Refuted, reached, failed.Counterexample, isMinimal: true);
                (failed, skipped) = (smaller ?? failed, index);
            }
        }
        catch (OperationCanceledException)
        {
            return new(ClaimStatus.Refuted, reached, failed.Counterexample);
        }
    }

    private Refuting? StillFailing(StrictMarket lists, CancellationToken cancellation) =>
        lists.Quotas.IsIn(Scope.Constraints, lists.Students) && Examine(lists, cancellation) is { } counterexample
            ? new(lists, counterexample)
            : null;

    private Counterexample? Examine(StrictMarket lists, CancellationToken cancellation) =>
        Judge.Examine(Claim, lists, Scope.Partial, everyLie: false, cancellation);

    // Half of the time the lists lean toward one order, since competition is what brings faults out.
    private int[][] DrawLists(SeededRandom random, int owners, int items)
    {
        var (common, lean) = (random.Permutation(items), random.Below(2) * 2 * random.Uniform() / items);
        return
        [
            .. Enumerable
                .Range(0, owners)
                .Select(_ =>
                {
                    var (list, keys) = (
                        Enumerable.Range(0, items).ToArray(),
                        Array.ConvertAll(common, place => (place * lean) + random.Uniform())
                    );
                    Array.Sort(keys, list);
                    return Scope.Partial && random.Below(2) == 0 ? list[..random.Below(items + 1)] : list;
                }),
        ];
    }

    // Quotas drawn evenly from 1 to n would seldom bind, so three samples in four keep them near a fair share of the students.
    private QuotaChoice DrawQuotas(SeededRandom random, int n, int m, bool oneToOne)
    {
        int Seats(int sharers) => 1 + random.Below(sharers == 0 ? n : Math.Min(n, ((2 * n) + sharers - 1) / sharers));
        var tight = Math.Min(random.Below(4), 1);
        var (capacity, minimum) = (
            Enumerable.Range(0, m).Select(_ => oneToOne ? 1 : Seats(tight * m)).ToArray(),
            new int[m]
        );
        if (Scope.Constraints == ClaimConstraints.Minimum)
        {
            for (var missing = n - capacity.Sum(); missing > 0; missing--)
                capacity[random.Below(m)]++;
            for (var needed = random.Below(n + 1); needed > 0; needed--)
            {
                var school = random.Below(m);
                minimum[school] = Math.Min(minimum[school] + 1, capacity[school]);
            }
        }
        if (Scope.Constraints != ClaimConstraints.Regional)
            return new(capacity, minimum, []);
        var regions = 1 + random.Below(m);
        return new(
            capacity,
            minimum,
            [
                .. Enumerable
                    .Range(0, m)
                    .GroupBy(_ => random.Below(regions))
                    .Select(region => (region.ToArray(), Seats(tight * regions))),
            ]
        );
    }
}
