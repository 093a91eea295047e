using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class Feasibility : MatchingProperty
{
    public override string Name => "feasible";

    public override string Description => "Every pair is acceptable, and every quota holds.";

    public override Reads Reads => Reads.None;

    public override bool CountsStudents => false;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var (market, quotas) = (placement.Market, placement.Market.Quotas);
        for (var student = 0; student < market.StudentCount; student++)
        {
            if (placement.SchoolOf[student] != Matching.None && placement.Priority(student) == Market.NotListed)
                found.Add(placement.Witness(ViolationKind.Unacceptable, student, placement.SchoolOf[student]));
        }
        for (var school = 0; school < market.SchoolCount; school++)
        {
            var held = placement.InSchool[school];
            if (Breach(held, quotas.Minimum[school], quotas.Capacity[school]) is { } kind)
                found.Add(new Violation(kind, market, school: school, held: held));
        }
        for (var region = 0; region < quotas.Regions.Length; region++)
        {
            var held = placement.InRegion[region];
            if (Breach(held, quotas.Regions[region].Minimum, quotas.Regions[region].Capacity) is { } kind)
                found.Add(new Violation(kind, market, region: region, held: held));
        }
    }

    public override bool IsRefutedBy(Violation witness) =>
        witness.Kind is ViolationKind.Unacceptable or ViolationKind.OverCapacity or ViolationKind.UnderMinimum;

    public override string Describe(Violation witness) =>
        witness.Kind switch
        {
            ViolationKind.Unacceptable =>
                $"{witness.Student} is at {witness.School}, but they do not both list each other",
            ViolationKind.OverCapacity =>
                $"{Holder(witness)}, above its capacity of {witness.School?.Capacity ?? witness.Region?.Capacity}",
            _ => $"{Holder(witness)}, below its minimum of {witness.School?.Minimum ?? witness.Region?.Minimum}",
        };

    private static ViolationKind? Breach(int held, int minimum, int capacity) =>
        held > capacity ? ViolationKind.OverCapacity
        : held < minimum ? ViolationKind.UnderMinimum
        : null;

    private static string Holder(Violation witness) =>
        $"{witness.School?.Name ?? $"region {witness.Region}"} holds {Words.Count(witness.Held, "student")}";
}
