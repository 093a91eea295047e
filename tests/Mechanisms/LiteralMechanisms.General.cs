namespace Constrained.Tests;

// The mechanisms for ceilings, ratios and types.
internal static partial class LiteralMechanisms
{
    /// <summary>Every vector of loads from 0 to <paramref name="most"/> at each school.</summary>
    public static IEnumerable<int[]> AllLoads(IEnumerable<int> most) =>
        most.Aggregate(Enumerable.Repeat(Array.Empty<int>(), 1), (partial, top) =>
            partial.SelectMany(loads => Enumerable.Range(0, top + 1).Select(load => (int[])[.. loads, load]))
        );

    /// <summary>Whether the loads meet the capacities, the caps of the regions without a type, and the ceilings.</summary>
    public static bool WithinCaps(Market market, int[] loads) =>
        market.Schools.All(c => loads[c.Index] <= c.Capacity)
        && market.Regions.All(r => r.Type is not null || !(r.Schools.Sum(c => loads[c.Index]) > r.Capacity))
        && (
            market.Ceilings.Count == 0
            || market.Ceilings.Any(ceiling => market.Schools.All(c => loads[c.Index] <= ceiling.GetValueOrDefault(c)))
        );

    private static int[] Loads(Market market, School?[] at) =>
        [.. market.Schools.Select(c => Definitions.Count(at, c))];

    private static int[] Plus(int[] loads, School c, int more = 1) =>
        [.. loads.Select((load, index) => index == c.Index ? load + more : load)];

    private static bool Wants(School?[] at, Student s, School c) =>
        Options(s).TakeWhile(other => other != at[s.Index]).Contains(c);

    private static School?[] Ada(Market market)
    {
        var at = new School?[market.Students.Count];
        var left = market.MasterList.ToList();
        var empty = new int[market.Schools.Count];
        var q = market.Schools.ToDictionary(
            c => c,
            c => Enumerable.Range(0, c.Capacity + 1).Last(load => WithinCaps(market, Plus(empty, c, load)))
        );
        for (var t = 1; left.Count > 0; t++)
        {
            var result = Da(market, left.Take(t), c => q[c]);
            School?[] together = [.. at.Zip(result, (settled, now) => settled ?? now)];
            var blocked = market
                .Schools.Where(c =>
                    Definitions.Count(result, c) < q[c] && !WithinCaps(market, Plus(Loads(market, together), c))
                )
                .ToList();
            if (blocked.Count == 0 && t < left.Count)
                continue;
            at = together;
            left.RemoveRange(0, t);
            q = market.Schools.ToDictionary(c => c, c => blocked.Contains(c) ? 0 : q[c] - Definitions.Count(result, c));
            t = 0;
        }
        return at;
    }

    private static School?[] Cutoff(Market market)
    {
        School?[] Under(int[] d) =>
            [
                .. market.Students.Select(s =>
                    Options(s)
                        .Where(c => c.Priorities.Take(d[c.Index]).Contains(s))
                        .Select(c => (School?)c)
                        .FirstOrDefault()
                ),
            ];
        bool IsFeasible(School?[] at) =>
            WithinCaps(market, Loads(market, at))
            && market.Regions.All(r =>
                r.Type is null
                || !(
                    market.Students.Count(s => s.Type == r.Type && at[s.Index] is { } c && r.Schools.Contains(c))
                    > r.Capacity
                )
            );

        var depths = new int[market.Schools.Count];
        while (true)
        {
            var grown = market
                .Schools.Where(c => depths[c.Index] < c.Priorities.Count)
                .Select(c => Plus(depths, c))
                .FirstOrDefault(d => IsFeasible(Under(d)));
            if (grown is null)
                return Under(depths);
            depths = grown;
        }
    }

    private static School?[] Qrda(Market market)
    {
        if (market.Ratio is not var (numerator, denominator))
            return Da(market, market.Students, c => c.Capacity);
        var (n, m) = (market.Students.Count, market.Schools.Count);
        bool Meets(int[] loads) => loads.Sum() == n && loads.Min() * denominator >= loads.Max() * numerator;

        var largest = AllLoads(Enumerable.Repeat(n, m)).Where(Meets).Max(loads => loads.Max());
        var caps = Enumerable.Repeat(largest, m).ToArray();
        for (var turn = 0; ; turn++)
        {
            var at = Da(market, market.Students, c => caps[c.Index]);
            if (Meets(Loads(market, at)))
                return at;
            caps[m - 1 - (turn % m)]--;
        }
    }

    private static School?[] Eadam(Market market)
    {
        var lists = market.Students.ToDictionary(s => s, s => Options(s).ToList());
        var unsettled = market.Students.ToList();
        while (true)
        {
            var at = Rounds(
                market,
                market.Students,
                all => market.Schools.SelectMany(c => Line(all, c, c.Index).Take(c.Capacity)),
                options: s => lists[s]
            );
            if (unsettled.Count == 0)
                return at;
            foreach (var s in unsettled.FindAll(s => at[s.Index] is not { } c || !unsettled.Any(t => Wants(at, t, c))))
            {
                lists[s].RemoveAll(c => c != at[s.Index]);
                unsettled.Remove(s);
            }
        }
    }

    private static School?[] QuotaDa(Market market) => Rounds(market, market.Students, all => market.Schools.SelectMany(
                c =>
                {
                    var kept = new List<(Student S, int Part)>();
                    foreach (var application in Line(all, c, c.Index))
                    {
                        var type = application.S.Type;
                        var isAtCap = market.Regions.Any(r =>
                            type is not null
                            && r.Type == type
                            && r.Schools.Contains(c)
                            && kept.Count(a => a.S.Type == type) >= r.Capacity
                        );
                        if (kept.Count < c.Capacity && !isAtCap)
                            kept.Add(application);
                    }
                    return kept;
                }
            ));

    private static School?[] ReserveDa(Market market) =>
        Rounds(market, market.Students, all => market.Schools.SelectMany(c =>
            {
                var line = Line(all, c, c.Index);
                var reserved = c.Reserves.SelectMany(reserve =>
                    line.Where(a => a.S.Type == reserve.Key).Take(reserve.Value)
                );
                return reserved.Union(line).Take(c.Capacity);
            }));
}
