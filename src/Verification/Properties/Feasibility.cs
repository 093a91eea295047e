using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class Feasibility : MatchingProperty
{
    /// <summary>Every verdict rests on this checker and on <see cref="Obstacle"/>, so a new kind starts with those two.</summary>
    private const ConstraintKinds Known =
        ConstraintKinds.Classic
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio
        | ConstraintKinds.FixedStudents;

    public override string Name => "feasible";

    public override string Description => "Every pair is acceptable, and every quota holds.";

    public override Reads Reads => Reads.None;

    public override bool CountsStudents => false;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var market = placement.Market;
        if ((market.Quotas.Kinds & ~Known) != 0)
        {
            throw new InconsistencyException(
                $"the checkers do not know the constraint {market.Quotas.Kinds & ~Known}."
            );
        }

        CheckStudents(placement, found);
        CheckSchools(placement, found);
        CheckRegions(placement, found);
        if (!market.Quotas.FitsCeiling(placement.InSchool))
            found.Add(new Violation(ViolationKind.OverCeilings, market));
        if (market.Quotas.Ratio is { } ratio)
            CheckRatio(placement, ratio, found);
    }

    public override bool IsRefutedBy(Violation witness) =>
        witness.Kind
            is ViolationKind.Unacceptable
                or ViolationKind.OverCapacity
                or ViolationKind.UnderMinimum
                or ViolationKind.Displaced
                or ViolationKind.OverCeilings
                or ViolationKind.Unbalanced;

    public override string Describe(Violation witness) =>
        witness.Kind switch
        {
            ViolationKind.Unacceptable when !IsEligible(witness) =>
                $"{witness.Student} is at {witness.School}, for which she is not eligible",
            ViolationKind.Unacceptable =>
                $"{witness.Student} is at {witness.School}, but they do not both list each other",
            ViolationKind.OverCapacity =>
                $"{Holder(witness)}, above its capacity of {witness.School?.Capacity ?? witness.Region?.Capacity}",
            ViolationKind.UnderMinimum =>
                $"{Holder(witness)}, below its minimum of {witness.School?.Minimum ?? witness.Region?.Minimum}",
            ViolationKind.Displaced => $"{witness.Student} is fixed at {witness.School}, but is not there",
            ViolationKind.OverCeilings => "the schools' loads fit under none of the ceilings",
            _ when witness.Student is { } student => $"{student} has no school, but a ratio places everyone",
            _ => $"{Holder(witness)}, less than {RatioOf(witness.Market)} of what the fullest school holds",
        };

    private static void CheckStudents(Placement placement, List<Violation> found)
    {
        var roster = placement.Market.Roster;
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            var school = placement.SchoolOf[student];
            if (roster.IsFixed(student))
            {
                if (school != roster.FixedAt(student))
                    found.Add(placement.Witness(ViolationKind.Displaced, student, roster.FixedAt(student)));
            }
            else if (school != Matching.None && placement.Priority(student) == Market.NotListed)
            {
                found.Add(placement.Witness(ViolationKind.Unacceptable, student, school));
            }
        }
    }

    private static void CheckSchools(Placement placement, List<Violation> found)
    {
        var quotas = placement.Market.Quotas;
        for (var school = 0; school < placement.InSchool.Length; school++)
        {
            var held = placement.InSchool[school];
            var closed = held == 0 && quotas.MayClose[school];
            if (!closed && Breach(held, quotas.MinimumIfOpen[school], quotas.Capacity[school]) is { } kind)
                found.Add(new Violation(kind, placement.Market, school: school, held: held));
        }
    }

    private static void CheckRegions(Placement placement, List<Violation> found)
    {
        var regions = placement.Market.Quotas.Regions;
        for (var region = 0; region < regions.Length; region++)
        {
            var held = placement.InRegion[region];
            if (Breach(held, regions[region].Minimum, regions[region].Capacity) is { } kind)
                found.Add(new Violation(kind, placement.Market, region: region, held: held));
        }
    }

    private static void CheckRatio(Placement placement, Ratio ratio, List<Violation> found)
    {
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            if (placement.IsLeftOut(student))
                found.Add(placement.Witness(ViolationKind.Unbalanced, student));
        }
        var loads = placement.Profile;
        if (ratio.Allows(loads.Least, loads.Greatest))
            return;
        var emptiest = Array.IndexOf(placement.InSchool, loads.Least);
        found.Add(new Violation(ViolationKind.Unbalanced, placement.Market, school: emptiest, held: loads.Least));
    }

    private static ViolationKind? Breach(int held, int minimum, int capacity) =>
        held > capacity ? ViolationKind.OverCapacity
        : held < minimum ? ViolationKind.UnderMinimum
        : null;

    private static bool IsEligible(Violation witness) =>
        witness.Market.Roster.IsEligible(witness.Student!.Value.Index, witness.School!.Value.Index);

    private static string Holder(Violation witness)
    {
        var holder = witness.School?.Name ?? $"region {witness.Region}";
        var ofType = witness.Region?.Type is { } type ? $" of type {type}" : "";
        return $"{holder} holds {Words.Count(witness.Held, "student")}{ofType}";
    }

    private static string RatioOf(Market market) =>
        $"{market.Quotas.Ratio?.Numerator}/{market.Quotas.Ratio?.Denominator}";
}
