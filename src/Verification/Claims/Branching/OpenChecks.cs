using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>
/// The built-in properties and measures as questions to an undecided market. They equal the checkers on every matching,
/// infeasible ones too. A claim that needs one which is not here gets the simple sweep.
/// </summary>
internal static class OpenChecks
{
    public const Properties Handled =
        Properties.Fair
        | Properties.Nonwasteful
        | Properties.StronglyNonwasteful
        | Properties.EveryoneAssigned
        | Properties.MasterListFair
        | Properties.ParetoEfficient;

    public static bool Handles(Measure measure) =>
        measure
            is Measure.Unassigned
                or Measure.RankSum
                or Measure.WorstRank
                or Measure.EnviousStudents
                or Measure.ClaimingStudents;

    public static bool Has(this OpenMarket market, Properties property, Seating seating)
    {
        if (property == Properties.Feasible)
            return market.IsFeasible(seating);
        if (property == Properties.ParetoEfficient)
            return market.IsFeasible(seating) && !market.CanImprove(seating, default, 0);
        for (var student = 0; student < market.Students; student++)
        {
            if (market.Complains(student, property, seating))
                return false;
        }

        return true;
    }

    public static long ValueOf(this OpenMarket market, Measure measure, Seating seating)
    {
        var value = 0;
        for (var student = 0; student < market.Students; student++)
        {
            var own = seating.SchoolOf(student);
            value = measure switch
            {
                Measure.Unassigned => value + (own == Matching.None ? 1 : 0),
                Measure.RankSum => value + market.Rank(student, own),
                Measure.WorstRank => Math.Max(value, market.Rank(student, own)),
                Measure.EnviousStudents => value + (market.Complains(student, Properties.Fair, seating) ? 1 : 0),
                Measure.ClaimingStudents => value
                    + (market.Complains(student, Properties.StronglyNonwasteful, seating) ? 1 : 0),
                _ => throw new ArgumentOutOfRangeException(nameof(measure)),
            };
        }

        return value;
    }

    public static bool IsFeasible(this OpenMarket market, Seating seating)
    {
        if (!market.Quotas.AreMetBy(seating))
            return false;
        for (var school = 0; school < market.Schools; school++)
        {
            foreach (var student in seating.At(school))
            {
                if (!market.Acceptable(student, school))
                    return false;
            }
        }

        return true;
    }

    /// <summary>From 1. No school, or one that she does not list, comes after all.</summary>
    public static int Rank(this OpenMarket market, int student, int school) =>
        1 + (school == Matching.None ? market.Schools : market.Preferences[student].PositionOf(market.Known, school));

    private static bool Complains(this OpenMarket market, int student, Properties property, Seating seating)
    {
        var own = seating.SchoolOf(student);
        if (property == Properties.EveryoneAssigned)
            return own == Matching.None;
        for (var school = 0; school < market.Schools; school++)
        {
            if (!market.Wants(student, school, own))
                continue;
            var complains = property switch
            {
                Properties.Fair => market.Envies(student, school, seating, onlyBelowHer: false),
                Properties.MasterListFair => market.Envies(student, school, seating, onlyBelowHer: true),
                Properties.Nonwasteful => market.HasFreeSeat(student, school, seating)
                    && market.CanMove(student, school, seating),
                Properties.StronglyNonwasteful => market.CanMove(student, school, seating),
                _ => throw new ArgumentOutOfRangeException(nameof(property)),
            };
            if (complains)
                return true;
        }

        return false;
    }

    private static bool Envies(this OpenMarket market, int student, int school, Seating seating, bool onlyBelowHer)
    {
        foreach (var rival in seating.At(school))
        {
            if (onlyBelowHer && !market.Ahead(student, rival))
                continue;
            if (!market.Acceptable(rival, school) || market.Outranks(school, student, rival))
                return true;
        }

        return false;
    }

    // With her old seat still counted.
    private static bool HasFreeSeat(this OpenMarket market, int student, int school, Seating seating)
    {
        var both = seating.With(student, school);
        return market.Quotas.SchoolAllows(both, school)
            && market.RegionsAllow(seating, both)
            && market.Quotas.FitsCeiling(both);
    }

    // Only the quotas that the move touches are asked about.
    private static bool CanMove(this OpenMarket market, int student, int school, Seating seating)
    {
        var quotas = market.Quotas;
        var own = seating.SchoolOf(student);
        var moved = seating.Moved(student, school);
        var opens = seating.At(school).IsEmpty && quotas.Fixed.MayClose[school];
        return quotas.SchoolAllows(moved, school)
            && (!opens || quotas.MeetsMinimum(moved, school))
            && (own == Matching.None || quotas.MeetsMinimum(moved, own))
            && market.RegionsAllow(seating, moved)
            && quotas.FitsCeiling(moved)
            && quotas.KeepsRatio(moved);
    }

    private static bool RegionsAllow(this OpenMarket market, Seating before, Seating after)
    {
        var quotas = market.Quotas;
        for (var region = 0; region < quotas.Places.Length; region++)
        {
            var change = after.CountIn(quotas.Places[region]) - before.CountIn(quotas.Places[region]);
            if (
                (change > 0 && !quotas.RegionAllows(after, region))
                || (change < 0 && !quotas.MeetsRegionMinimum(after, region))
            )
            {
                return false;
            }
        }

        return true;
    }

    // Whether the students from this one on can be added to `better`, none worse off, so that it differs and is feasible.
    private static bool CanImprove(this OpenMarket market, Seating seating, Seating better, int student)
    {
        if (student == market.Students)
            return better != seating && market.Quotas.AreMetBy(better);
        var own = seating.SchoolOf(student);
        if (market.CanImprove(seating, better.Moved(student, own), student + 1))
            return true;
        for (var school = 0; school < market.Schools; school++)
        {
            var moved = better.With(student, school);
            if (
                market.Wants(student, school, own)
                && market.Quotas.CapsAllow(moved, school)
                && market.CanImprove(seating, moved, student + 1)
            )
            {
                return true;
            }
        }

        return false;
    }
}
