using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>How many students a matching places at a school or in a region.</summary>
internal sealed class Loads(Market market, Algebra algebra)
{
    private readonly Quotas quotas = market.Quotas;

    public Scalar OfSchool(MatchingValue matching, int school) =>
        Of(matching, new Group(school, [school], _ => true, quotas.Minimum[school], quotas.Capacity[school]));

    public Scalar OfRegion(MatchingValue matching, int region)
    {
        var quota = quotas.Regions[region];
        bool Counts(int student) => quotas.Counts(region, student);
        return Of(
            matching,
            new Group(market.SchoolCount + region, quota.Schools, Counts, quota.Minimum, quota.Capacity)
        );
    }

    /// <summary>Whether the school, which may be None, is one of these.</summary>
    public Scalar IsAmong(Scalar school, int[] schools) =>
        algebra.Tables.Case(school, index => Linear.Of(schools.Contains((int)index)));

    private Scalar Of(MatchingValue matching, Group group)
    {
        if (!matching.Loads.TryGetValue(group.Key, out var load))
        {
            load = matching.Loads[group.Key] = matching.Origin is null
                ? Counted(matching, group)
                : Changed(matching, group);
        }

        return load;
    }

    private Scalar Counted(MatchingValue matching, Group group)
    {
        var students = Enumerable.Range(0, market.StudentCount).Where(group.Counts);
        var load = algebra.Sum(students.Select(student => IsAmong(matching[student], group.Schools)));
        return matching.IsFeasible ? algebra.Tables.Flat(load).Narrowed(group.Minimum, group.Capacity) : load;
    }

    // The origin's load, and a change that depends on her old school. So all moves share the origin's "is full".
    private Scalar Changed(MatchingValue matching, Group group)
    {
        var before = Of(matching.Origin!, group);
        var student = matching.Moved;
        if (!group.Counts(student))
            return before;
        var left = IsAmong(matching.Left, group.Schools);
        return algebra.Add(algebra.Subtract(IsAmong(matching[student], group.Schools), left), before);
    }

    private sealed record Group(int Key, int[] Schools, Func<int, bool> Counts, int Minimum, int Capacity);
}
