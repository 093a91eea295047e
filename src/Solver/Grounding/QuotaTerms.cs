using Constrained.Markets;

namespace Constrained.Solver.Grounding;

/// <summary>The market's quotas as truth values about a matching's loads.</summary>
internal sealed class QuotaTerms(Market market, int[] students, Loads loads, Algebra algebra)
{
    private const ConstraintKinds Known =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    private readonly Quotas quotas = market.Quotas.Has(~Known)
        ? throw new InputException("the solver does not take definitions under this market's constraints.")
        : market.Quotas;

    private IEnumerable<int> Schools => Enumerable.Range(0, market.SchoolCount);

    /// <summary>The conditions that make it feasible, if its pairs are acceptable.</summary>
    public IEnumerable<Scalar> AreMet(MatchingValue matching)
    {
        foreach (var school in Schools)
            yield return IsLegal(matching, school);
        foreach (var (region, quota) in quotas.Regions.Index().Where(each => each.Item.HasQuota))
            yield return Between(quota.Minimum, loads.OfRegion(matching, region), quota.Capacity);
        yield return FitsCeiling(school => loads.OfSchool(matching, school));
        yield return KeepsRatio(matching);
        foreach (var student in quotas.Ratio is null ? [] : students)
            yield return algebra.AtLeast(matching[student], 0);
    }

    /// <summary>Whether no quota that it touches forbids her move to a school where she is not.</summary>
    public Scalar LetMove(MatchingValue matching, int student, int school, bool freesHerSeat)
    {
        var own = matching[student];
        var held = loads.OfSchool(matching, school);
        var moved = matching.Move(student, Linear.Of(school));
        List<Scalar> conditions =
        [
            algebra.AtMost(held, quotas.Capacity[school] - 1L),
            quotas.MayClose[school] && quotas.MinimumIfOpen[school] > 1 ? algebra.AtLeast(held, 1) : Linear.One,
            algebra.Tables.Case(own, from => LetLeave(matching, student, (int)from, school)),
            FitsCeiling(other =>
                freesHerSeat
                    ? loads.OfSchool(moved, other)
                    : algebra.Add(loads.OfSchool(matching, other), Linear.Of(other == school))
            ),
            KeepsRatio(moved),
        ];
        foreach (var region in quotas.RegionsOf[school].Where(region => quotas.Counts(region, student)))
        {
            var quota = quotas.Regions[region];
            var hasRoom = algebra.AtMost(loads.OfRegion(matching, region), quota.Capacity - 1L);
            conditions.Add(freesHerSeat ? algebra.Or(hasRoom, loads.IsAmong(own, quota.Schools)) : hasRoom);
        }
        return algebra.All(conditions);
    }

    private Scalar LetLeave(MatchingValue matching, int student, int from, int to)
    {
        if (from == Matching.None)
            return Linear.One;
        var held = loads.OfSchool(matching, from);
        var closes = quotas.MayClose[from] ? algebra.AtMost(held, 1) : Linear.Zero;
        var spared = quotas
            .RegionsOf[from]
            .Where(region => quotas.Counts(region, student) && !quotas.IsIn(to, region))
            .Select(region => IsAbove(loads.OfRegion(matching, region), quotas.Regions[region].Minimum));
        return algebra.All(spared.Append(algebra.Or(closes, IsAbove(held, quotas.MinimumIfOpen[from]))));
    }

    // Of a load that counts her, so it is above a minimum of 0.
    private Scalar IsAbove(Scalar load, int minimum) => minimum == 0 ? Linear.One : algebra.AtLeast(load, minimum + 1L);

    private Scalar IsLegal(MatchingValue matching, int school)
    {
        var legal = matching.Origin is { IsFeasible: true } origin ? loads.OfSchool(origin, school) as Linear : null;
        return algebra.Tables.Map(loads.OfSchool(matching, school), load =>
        {
            if (load == legal)
                return Linear.One;
            var open = Between(quotas.MinimumIfOpen[school], load, quotas.Capacity[school]);
            return quotas.MayClose[school] ? algebra.Or(open, algebra.AtMost(load, 0)) : open;
        });
    }

    // A table may give a load below zero for an option that the load itself rules out, so 0 is no bound to test.
    private Scalar Between(int least, Scalar load, int most) =>
        algebra.And(least == 0 ? Linear.One : algebra.AtLeast(load, least), algebra.AtMost(load, most));

    private Scalar FitsCeiling(Func<int, Scalar> load) =>
        quotas.Ceilings.Length == 0
            ? Linear.One
            : algebra.Any(
                quotas.Ceilings.Select(ceiling =>
                    algebra.All(Schools.Select(school => algebra.AtMost(load(school), ceiling[school])))
                )
            );

    // If some school reaches a load, all reach the least that the ratio allows beside it.
    private Scalar KeepsRatio(MatchingValue matching)
    {
        if (quotas.Ratio is not { } ratio || market.SchoolCount == 0)
            return Linear.One;
        List<Scalar> held = [.. Schools.Select(school => loads.OfSchool(matching, school))];
        var levels = Enumerable.Range(1, (int)held.Max(load => load.High));
        return algebra.All(
            levels.Select(level =>
                algebra.Implies(
                    algebra.Any(held.Select(load => algebra.AtLeast(load, level))),
                    algebra.All(held.Select(load => algebra.AtLeast(load, ratio.LeastBeside(level))))
                )
            )
        );
    }
}
