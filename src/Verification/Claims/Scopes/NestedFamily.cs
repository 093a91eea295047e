using Constrained.Markets;
using static Constrained.Verification.Combinatorics;

namespace Constrained.Verification;

/// <summary>Trees of regions. A region has two schools or more, and comes after the regions inside it.</summary>
internal sealed class NestedFamily : QuotaFamily
{
    public override ConstraintKinds Kinds =>
        ConstraintKinds.RegionalCaps | ConstraintKinds.NestedRegions | ConstraintKinds.Minimums;

    public override bool SeatsEveryone => true;

    public override int SmallestRegion => 2;

    // The quotas are drawn around one placement of everyone, so they can be met.
    public override QuotaChoice Draw(QuotaDraw draw)
    {
        var order = draw.ShuffledSchools();
        var loads = draw.OneToOne
            ? Array.ConvertAll(order, place => place < draw.Students ? 1 : 0)
            : draw.Loads(draw.Students);
        int Cap(int load) => Math.Clamp(load + draw.UpTo(2), 1, draw.Students);

        var regions = new List<RegionQuota>();
        void Divide(int[] schools)
        {
            if (schools.Length < SmallestRegion)
                return;
            var cut = 1 + draw.Below(schools.Length - 1);
            Divide(schools[..cut]);
            Divide(schools[cut..]);
            var load = schools.Sum(school => loads[school]);
            if (draw.Below(3) > 0)
                regions.Add(new("", [.. schools.Order()], Cap(load), draw.UpTo(load)));
        }

        Divide(order);
        var capacity = Array.ConvertAll(loads, load => draw.OneToOne ? 1 : Cap(load));
        return new(capacity, Array.ConvertAll(loads, draw.UpTo), [.. regions]);
    }

    public override bool Admits(QuotaChoice choice, int students) =>
        base.Admits(choice, students) && CanPlace(choice, students);

    protected override IEnumerable<QuotaSpace> Enumerate(QuotaSize size)
    {
        var minimums = SummingWithin(size.Schools, size.Students).Where(each => each.Max() <= size.LargestCapacity);
        int[] capacity = [.. Enumerable.Repeat(size.LargestCapacity, size.Schools)];
        var loosest =
            from tree in Trees([.. Enumerable.Range(0, size.Schools)])
            from minimum in minimums
            from regional in Tuples(tree.Length, _ => Between(0, size.Students))
            select new QuotaChoice(
                capacity,
                minimum,
                [.. tree.Zip(regional, (schools, least) => new RegionQuota("", schools, size.Students, least))]
            );
        return loosest
            .Where(choice => CanPlace(choice, size.Students))
            .Select(choice =>
                new QuotaSpace(choice)
                    .WithCapacitiesUpTo(size.LargestCapacity)
                    .WithRegionCapsUpTo(size.Students)
                    .Where(each => CanPlace(each, size.Students))!
            );
    }

    // The largest regions below the whole set, with the single schools outside them, form a partition into several parts.
    private static IEnumerable<int[][]> Trees(int[] schools)
    {
        foreach (var below in TreesBelow(schools))
        {
            yield return below;
            if (schools.Length > 1)
                yield return [.. below, schools];
        }
    }

    private static IEnumerable<int[][]> TreesBelow(int[] schools)
    {
        int[][] none = [];
        if (schools.Length == 1)
            return [none];
        IEnumerable<int[][]> Rooted(int[] part) =>
            part.Length == 1 ? [none] : TreesBelow(part).Select(below => (int[][])[.. below, part]);
        return Partitions(schools.Length)
            .Where(parts => parts.Length > 1)
            .SelectMany(parts =>
                parts
                    .Select(part => Array.ConvertAll(part, place => schools[place]))
                    .Aggregate((IEnumerable<int[][]>)[none], (forests, part) =>
                        forests.SelectMany(_ => Rooted(part), (forest, tree) => (int[][])[.. forest, .. tree])
                    )
            );
    }

    // Going up the tree, a region's range of loads is kept at its first school, and its other schools count as empty.
    private static bool CanPlace(QuotaChoice choice, int students)
    {
        int[] least = [.. choice.Minimum];
        int[] most = [.. choice.Capacity];
        foreach (var region in choice.Regions)
        {
            var first = region.Schools[0];
            foreach (var school in region.Schools.AsSpan(1))
            {
                least[first] += least[school];
                most[first] += most[school];
                least[school] = 0;
                most[school] = 0;
            }

            least[first] = Math.Max(least[first], region.Minimum);
            most[first] = Math.Min(most[first], region.Capacity);
            if (least[first] > most[first])
                return false;
        }

        return least.Sum() <= students && students <= most.Sum();
    }
}
