using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class Nonwastefulness : MatchingProperty
{
    public override string Name => "nonwasteful";

    public override string Description => "No student can claim a seat that is free while she still holds her own.";

    public override Reads Reads => Reads.None;

    public override Properties Flag => Properties.Nonwasteful;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation) =>
        Waste.Check(placement, strong: false, found);

    public override bool IsRefutedBy(Violation witness) => witness.Kind == ViolationKind.Claim;

    public override string Describe(Violation witness) =>
        $"{witness.Student} prefers {witness.School}, which has a free seat she can take";
}
