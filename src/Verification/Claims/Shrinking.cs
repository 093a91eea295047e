namespace Constrained.Verification;

/// <summary>The ways to make a market one step smaller. Some results fall outside the family of quotas, and the caller drops those.</summary>
internal static class Shrinking
{
    /// <summary>Students first, then schools, seats, and with partial lists the last entries of lists. A step is built only when called.</summary>
    public static IEnumerable<Func<StrictMarket>> Steps(StrictMarket market, bool partial)
    {
        var (students, schools) = (Enumerable.Range(0, market.Students), Enumerable.Range(0, market.Schools));
        foreach (var student in market.Students > 1 ? students : [])
            yield return () => WithoutStudent(market, student);
        foreach (var school in market.Schools > 1 ? schools : [])
            yield return () => WithoutSchool(market, school);
        var quotas = market.Quotas;
        foreach (var school in schools)
        {
            yield return () => market with { Quotas = quotas with { Capacity = Lowered(quotas.Capacity, school) } };
            yield return () => market with { Quotas = quotas with { Minimum = Lowered(quotas.Minimum, school) } };
        }
        foreach (var (index, region) in quotas.Regions.Index())
        {
            yield return () =>
                market with
                {
                    Quotas = quotas with
                    {
                        Regions =
                        [
                            .. quotas.Regions[..index],
                            (region.Schools, region.Cap - 1),
                            .. quotas.Regions[(index + 1)..],
                        ],
                    },
                };
        }

        // A bystander often cannot leave without freeing a seat, so she may also take one with her, or a whole school.
        foreach (
            var (student, school) in students
                .SelectMany(student => schools.Select(school => (student, school)))
                .Where(_ => market.Students > 1)
        )
        {
            yield return () => WithoutStudent(market with { Quotas = WithoutSeat(quotas, school) }, student);
            if (market.Schools > 1)
                yield return () => WithoutStudent(WithoutSchool(market, school), student);
        }
        foreach (var side in partial ? Enum.GetValues<Side>() : [])
        {
            foreach (var (agent, list) in market.ListsOf(side).Index().Where(each => each.Item.Length > 0))
                yield return () => market.With(side, agent, list[..^1]);
        }
    }

    private static StrictMarket WithoutStudent(StrictMarket market, int student)
    {
        int Fit(int seats) => Math.Min(seats, market.Students - 1);
        var quotas = market.Quotas;
        return new(
            RemoveAt(market.Preferences, student),
            Array.ConvertAll(market.Priorities, list => Renumbered(list, student)),
            market.Master is null ? null : Renumbered(market.Master, student),
            new(
                Array.ConvertAll(quotas.Capacity, Fit),
                Array.ConvertAll(quotas.Minimum, Fit),
                [.. quotas.Regions.Select(region => (region.Schools, Fit(region.Cap)))]
            )
        );
    }

    private static StrictMarket WithoutSchool(StrictMarket market, int school)
    {
        var regions = market
            .Quotas.Regions.Select(region => (Schools: Renumbered(region.Schools, school), region.Cap))
            .Where(region => region.Schools.Length > 0);
        return new(
            Array.ConvertAll(market.Preferences, list => Renumbered(list, school)),
            RemoveAt(market.Priorities, school),
            market.Master,
            new(RemoveAt(market.Quotas.Capacity, school), RemoveAt(market.Quotas.Minimum, school), [.. regions])
        );
    }

    private static QuotaChoice WithoutSeat(QuotaChoice quotas, int school) =>
        new(
            Lowered(quotas.Capacity, school),
            quotas.Minimum[school] > 0 ? Lowered(quotas.Minimum, school) : quotas.Minimum,
            [
                .. quotas.Regions.Select(region =>
                    (region.Schools, region.Schools.Contains(school) ? Math.Max(region.Cap - 1, 1) : region.Cap)
                ),
            ]
        );

    private static int[] Lowered(int[] seats, int school) =>
        [.. seats[..school], seats[school] - 1, .. seats[(school + 1)..]];

    private static T[] RemoveAt<T>(T[] items, int index) => [.. items[..index], .. items[(index + 1)..]];

    private static int[] Renumbered(int[] list, int removed) =>
        [.. list.Where(item => item != removed).Select(item => item > removed ? item - 1 : item)];
}
