using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class EveryoneAssigned : MatchingProperty
{
    public override string Name => "everyone-assigned";

    public override string InWords => "complete (everyone assigned)";

    public override string Description => "No student is left out.";

    public override Reads Reads => Reads.None;

    public override Properties Flag => Properties.EveryoneAssigned;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        for (var student = 0; student < placement.SchoolOf.Length; student++)
        {
            if (placement.IsLeftOut(student))
                found.Add(placement.Witness(ViolationKind.Unassigned, student));
        }
    }

    public override bool IsRefutedBy(Violation witness) => witness.Kind == ViolationKind.Unassigned;

    public override string Describe(Violation witness) => $"{witness.Student} has no school";
}
