using System.Numerics;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>One choice of quotas from a <see cref="ClaimConstraints"/> family.</summary>
/// <param name="Capacity">Of each school.</param>
/// <param name="Minimum">Of each school.</param>
/// <param name="Regions">A partition of the schools with its caps, or empty.</param>
internal sealed record QuotaChoice(int[] Capacity, int[] Minimum, (int[] Schools, int Cap)[] Regions)
{
    public bool IsOneToOne => Capacity.All(seats => seats == 1);

    /// <summary>The same for two choices exactly when renaming the schools turns one into the other.</summary>
    public string Shape =>
        Regions.Length == 0
            ? ShapeOf(Enumerable.Range(0, Capacity.Length))
            : string.Join(
                ';',
                Regions.Select(region => $"{region.Cap}:{ShapeOf(region.Schools)}").Order(StringComparer.Ordinal)
            );

    /// <summary>Every choice for a market of exactly the scope's size.</summary>
    public static IEnumerable<QuotaChoice> All(ClaimScope size, bool oneToOne)
    {
        var (n, m) = (size.Students, size.Schools);
        var regions =
            size.Constraints != ClaimConstraints.Regional
                ?
                [
                    [],
                ]
                : Partitions(m)
                    .SelectMany(parts => Tuples(parts.Length, 1, _ => n).Select(caps => parts.Zip(caps).ToArray()))
                    .ToArray();
        var choices =
            from capacity in Tuples(m, 1, _ => oneToOne ? 1 : n)
            from minimum in Tuples(m, 0, school => size.Constraints == ClaimConstraints.Minimum ? capacity[school] : 0)
            from partition in regions
            let choice = new QuotaChoice(capacity, minimum, partition)
            where choice.IsIn(size.Constraints, n)
            select choice;
        return choices;
    }

    /// <summary>How many <see cref="All"/> gives, without listing them.</summary>
    public static BigInteger Count(ClaimScope size, bool oneToOne)
    {
        var (n, m, largest) = (size.Students, size.Schools, oneToOne ? 1 : size.Students);
        if (size.Constraints == ClaimConstraints.Minimum)
            return CountWithMinimums(n, m, largest);
        // By the number of regions: the next school joins one of them, or opens another with any of n caps.
        BigInteger[] ways = [1, .. new BigInteger[m]];
        for (var school = 0; school < m && size.Constraints == ClaimConstraints.Regional; school++)
            ways = [.. ways.Select((count, regions) => regions == 0 ? 0 : (count * regions) + (ways[regions - 1] * n))];
        return BigInteger.Pow(largest, m) * ways.Aggregate(BigInteger.Add);
    }

    /// <summary>Whether it belongs to the family for a market of so many students.</summary>
    public bool IsIn(ClaimConstraints family, int students) =>
        Capacity.Concat(Regions.Select(region => region.Cap)).All(seats => seats >= 1 && seats <= students)
        && Minimum.Zip(Capacity).All(school => school.First >= 0 && school.First <= school.Second)
        && (family != ClaimConstraints.Minimum || (Minimum.Sum() <= students && students <= Capacity.Sum()));

    public Quotas ToQuotas() =>
        new(
            Capacity,
            Minimum,
            regions:
            [
                .. Regions.Select((region, index) => new RegionQuota($"r{index + 1}", region.Schools, region.Cap)),
            ]
        );

    // School by school, the choices with each sum of minimums and each sum of capacities, the latter cut off at n.
    private static BigInteger CountWithMinimums(int n, int m, int largest)
    {
        IEnumerable<KeyValuePair<(int Needed, int Seats), BigInteger>> ways = [new((0, 0), 1)];
        for (var school = 0; school < m; school++)
        {
            var extended =
                from way in ways
                from capacity in Enumerable.Range(1, largest)
                from minimum in Enumerable.Range(0, Math.Min(capacity, n - way.Key.Needed) + 1)
                select (Sums: (way.Key.Needed + minimum, Math.Min(n, way.Key.Seats + capacity)), way.Value);
            ways = [.. extended.AggregateBy(way => way.Sums, BigInteger.Zero, (sum, way) => sum + way.Value)];
        }
        return ways.Where(way => way.Key.Seats == n).Aggregate(BigInteger.Zero, (sum, way) => sum + way.Value);
    }

    private static IEnumerable<int[]> Tuples(int length, int least, Func<int, int> most) =>
        Enumerable
            .Range(0, length)
            .Aggregate(
                (IEnumerable<int[]>)
                    [
                        [],
                    ],
                (tuples, position) =>
                    tuples.SelectMany(tuple =>
                        Enumerable.Range(least, most(position) - least + 1).Select(value => (int[])[.. tuple, value])
                    )
            );

    private static IEnumerable<int[][]> Partitions(int schools) =>
        schools == 0
            ?
            [
                [],
            ]
            : Partitions(schools - 1)
                .SelectMany(parts =>
                    parts
                        .Select(
                            (part, index) =>
                                (int[][])[.. parts[..index], [.. part, schools - 1], .. parts[(index + 1)..]]
                        )
                        .Append([.. parts, [schools - 1]])
                );

    private string ShapeOf(IEnumerable<int> schools) =>
        string.Concat(schools.Select(school => (Capacity[school], Minimum[school])).Order());
}
