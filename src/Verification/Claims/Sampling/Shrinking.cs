using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>The ways to make a market one step smaller. Some results fall outside the family of quotas, and the caller drops those.</summary>
internal static class Shrinking
{
    /// <summary>Students first, then schools, seats, the last entries of partial lists, and ties. A step is built only when called.</summary>
    public static IEnumerable<Func<SweptMarket>> Steps(SweptMarket market, ClaimScope scope) =>
        (scope.Quotas is null ? OfSize(market, scope.Family) : []).Concat(OfLists(market, scope.Partial));

    private static IEnumerable<Func<SweptMarket>> OfSize(SweptMarket market, QuotaFamily family)
    {
        var students = Enumerable.Range(0, market.Students > 1 ? market.Students : 0);
        var schools = Enumerable.Range(0, market.Schools);
        foreach (var student in students)
            yield return () => WithoutStudent(market, student);
        foreach (var school in market.Schools > 1 ? schools : [])
            yield return () => WithoutSchool(market, school, family);
        foreach (var lowered in QuotaShrinking.Steps(market.Quotas))
            yield return () => market with { Quotas = lowered() };

        // A bystander often cannot leave without freeing a seat, so she may also take one with her, or a whole school.
        foreach (var student in students)
        {
            var type = market.Quotas.Types?[student] ?? Roster.NoType;
            foreach (var school in schools)
            {
                yield return () =>
                    WithoutStudent(market with { Quotas = market.Quotas.WithoutSeat(school, type) }, student);
                if (market.Schools > 1)
                    yield return () => WithoutStudent(WithoutSchool(market, school, family), student);
            }
        }
    }

    private static IEnumerable<Func<SweptMarket>> OfLists(SweptMarket market, bool partial)
    {
        foreach (var side in partial ? Enum.GetValues<Side>() : [])
        {
            foreach (var (agent, list) in market.ListsOf(side).Index().Where(each => each.Item.Items.Length > 0))
                yield return () => market.With(side, agent, list.WithoutAt(list.Items.Length - 1));
        }

        foreach (var (school, list) in market.Priorities.Index().Where(each => each.Item.Ranks is not null))
            yield return () => market.With(Side.Schools, school, new Listing(list.Items));
    }

    private static SweptMarket WithoutStudent(SweptMarket market, int student) =>
        new(
            market.Preferences.WithoutAt(student),
            Array.ConvertAll(market.Priorities, list => Renumbered(list, student)),
            market.Master is null ? null : Renumbered(new(market.Master), student).Items,
            market.Quotas.WithoutStudent(student, market.Students - 1)
        );

    private static SweptMarket WithoutSchool(SweptMarket market, int school, QuotaFamily family) =>
        new(
            Array.ConvertAll(market.Preferences, list => Renumbered(list, school)),
            market.Priorities.WithoutAt(school),
            market.Master,
            market.Quotas.WithoutSchool(school, family.SmallestRegion)
        );

    private static Listing Renumbered(Listing list, int removed)
    {
        var position = Array.IndexOf(list.Items, removed);
        var rest = position < 0 ? list : list.WithoutAt(position);
        return new(Array.ConvertAll(rest.Items, item => item > removed ? item - 1 : item), rest.Ranks);
    }
}
