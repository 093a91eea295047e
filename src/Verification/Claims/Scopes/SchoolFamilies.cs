using System.Numerics;
using Constrained.Markets;
using static Constrained.Verification.Combinatorics;

namespace Constrained.Verification;

internal sealed class PlainFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.None;

    public override BigInteger Count(QuotaSize size) => BigInteger.Pow(size.LargestCapacity, size.Schools);

    public override QuotaChoice Draw(QuotaDraw draw) => draw.Capacities();

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) =>
        [new QuotaSpace(QuotaChoice.Even(size.Schools, 1)).WithCapacitiesUpTo(size.LargestCapacity)];
}

internal sealed class MinimumFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.SchoolMinimums;

    public override bool SeatsEveryone => true;

    // School by school, the choices with each sum of minimums and each sum of capacities, the latter cut off at n.
    public override BigInteger Count(QuotaSize size)
    {
        var n = size.Students;
        IEnumerable<KeyValuePair<(int Needed, int Seats), BigInteger>> ways = [new((0, 0), 1)];
        for (var school = 0; school < size.Schools; school++)
        {
            var extended =
                from way in ways
                from capacity in Between(1, size.LargestCapacity)
                from minimum in Between(0, Math.Min(capacity, n - way.Key.Needed))
                select (Sums: (way.Key.Needed + minimum, Math.Min(n, way.Key.Seats + capacity)), way.Value);
            ways = [.. extended.AggregateBy(way => way.Sums, BigInteger.Zero, (sum, way) => sum + way.Value)];
        }

        return ways.Where(way => way.Key.Seats == n).Aggregate(BigInteger.Zero, (sum, way) => sum + way.Value);
    }

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var choice = draw.Capacities();
        for (var missing = draw.Students - choice.Capacity.Sum(); missing > 0; missing--)
            choice.Capacity[draw.Below(draw.Schools)]++;
        for (var needed = draw.UpTo(draw.Students); needed > 0; needed--)
        {
            var school = draw.Below(draw.Schools);
            choice.Minimum[school] = Math.Min(choice.Minimum[school] + 1, choice.Capacity[school]);
        }

        return choice;
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        base.Admits(choice, students) && choice.Minimum.Sum() <= students && students <= choice.Capacity.Sum();

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) =>
        SummingWithin(size.Schools, size.Students)
            .Where(minimum => minimum.Max() <= size.LargestCapacity)
            .Select(minimum =>
                new QuotaSpace(new(minimum, minimum, []))
                    .WithCapacitiesUpTo(size.LargestCapacity)
                    .Where(choice => choice.Capacity.Sum() >= size.Students)
            )
            .OfType<QuotaSpace>();
}

internal sealed class ClosableFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.ClosableSchools;

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var choice = Closable(draw.Capacities());
        return choice with { Minimum = Array.ConvertAll(choice.Capacity, draw.UpTo) };
    }

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var options =
            from capacity in Between(1, size.LargestCapacity)
            from minimum in Between(0, capacity)
            select (capacity, minimum);
        yield return new QuotaSpace(Closable(QuotaChoice.Even(size.Schools, 1))).TimesEach(
            size.Schools,
            _ => options,
            (choice, school, option) => choice.WithCapacity(school, option.capacity).WithMinimum(school, option.minimum)
        );
    }

    private static QuotaChoice Closable(QuotaChoice choice) =>
        choice with
        {
            MayClose = [.. Enumerable.Repeat(true, choice.Schools)],
        };
}
