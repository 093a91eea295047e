using System.Numerics;
using Constrained.Markets;
using static Constrained.Verification.Combinatorics;

namespace Constrained.Verification;

internal sealed class RegionalFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.RegionalCaps;

    /// <summary>One choice for each partition of the schools, with every quota 1.</summary>
    public static IEnumerable<QuotaChoice> Partitioned(int schools) =>
        Partitions(schools)
            .Select(parts =>
                QuotaChoice.Even(schools, 1) with
                {
                    Regions = Array.ConvertAll(parts, part => new RegionQuota("", part, 1)),
                }
            );

    // By the number of regions: the next school joins one of them, or opens another with any of n caps.
    public override BigInteger Count(QuotaSize size)
    {
        var ways = new BigInteger[size.Schools + 1];
        ways[0] = 1;
        for (var school = 0; school < size.Schools; school++)
        {
            for (var regions = size.Schools; regions > 0; regions--)
                ways[regions] = (ways[regions] * regions) + (ways[regions - 1] * size.Students);
            ways[0] = 0;
        }

        return BigInteger.Pow(size.LargestCapacity, size.Schools) * ways.Aggregate(BigInteger.Add);
    }

    public override QuotaChoice Draw(QuotaDraw draw) => draw.Regional();

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) =>
        Partitioned(size.Schools)
            .Select(choice =>
                new QuotaSpace(choice).WithCapacitiesUpTo(size.LargestCapacity).WithRegionCapsUpTo(size.Students)
            );
}

internal sealed class TargetsFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.RegionalCaps;

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var choice = draw.Regional();
        var target = new int[draw.Schools];
        foreach (var region in choice.Regions)
        {
            for (var seats = draw.UpTo(region.Capacity); seats > 0; seats--)
            {
                var school = region.Schools[draw.Below(region.Schools.Length)];
                target[school] = Math.Min(target[school] + 1, choice.Capacity[school]);
            }
        }

        return choice with
        {
            Target = target,
        };
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        base.Admits(choice, students)
        && choice.Target!.Index().All(school => school.Item >= 0 && school.Item <= choice.Capacity[school.Index])
        && choice.Regions.All(region => region.Schools.Sum(school => choice.Target![school]) <= region.Capacity);

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size) =>
        RegionalFamily
            .Partitioned(size.Schools)
            .Select(parts =>
                new QuotaSpace(parts with { Target = new int[size.Schools] }).TimesEach(
                    parts.Regions.Length,
                    region => Options(parts.Regions[region].Schools.Length, size),
                    Set
                )
            );

    private static IEnumerable<Option> Options(int members, QuotaSize size) =>
        Between(1, size.Students)
            .SelectMany(cap => SummingWithin(members, cap), (cap, targets) => (cap, targets))
            .SelectMany(
                each =>
                    Tuples(members, prefix => Between(Math.Max(each.targets[prefix.Length], 1), size.LargestCapacity)),
                (each, capacities) => new Option(each.cap, each.targets, capacities)
            );

    private static QuotaChoice Set(QuotaChoice choice, int region, Option option)
    {
        int[] capacity = [.. choice.Capacity];
        int[] target = [.. choice.Target!];
        foreach (var (member, school) in choice.Regions[region].Schools.Index())
        {
            capacity[school] = option.Capacities[member];
            target[school] = option.Targets[member];
        }

        return choice.WithRegionCap(region, option.Cap) with
        {
            Capacity = capacity,
            Target = target,
        };
    }

    private sealed record Option(int Cap, int[] Targets, int[] Capacities);
}

internal sealed class PairsFamily : QuotaFamily
{
    public override ConstraintKinds Kinds => ConstraintKinds.RegionalCaps | ConstraintKinds.OverlappingRegions;

    public override int SmallestRegion => 2;

    public override QuotaChoice Draw(QuotaDraw draw)
    {
        // Up to twice as many pairs as schools, since a dense graph admits hardly anyone.
        var pairs = new SortedSet<(int First, int Second)>();
        for (var count = draw.UpTo(2 * draw.Schools); count > 0; count--)
        {
            var first = draw.Below(draw.Schools);
            var second = draw.Below(draw.Schools);
            if (first != second)
                pairs.Add((Math.Min(first, second), Math.Max(first, second)));
        }

        return Capped(draw.Schools, pairs);
    }

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var pairs = Between(1, size.Schools - 1)
            .SelectMany(second => Between(0, second - 1), (second, first) => (first, second))
            .ToArray();
        for (var set = 0; set < 1 << pairs.Length; set++)
            yield return new(Capped(size.Schools, pairs.Where((_, pair) => ((set >> pair) & 1) != 0)));
    }

    public static QuotaChoice Capped(int schools, IEnumerable<(int First, int Second)> pairs) =>
        QuotaChoice.Even(schools, 1) with
        {
            Regions = [.. pairs.Select(pair => new RegionQuota("", [pair.First, pair.Second], 1))],
        };
}
