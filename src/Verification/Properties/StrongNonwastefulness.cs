using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class StrongNonwastefulness : MatchingProperty
{
    public override string Name => "strongly-nonwasteful";

    public override string InWords => "strongly nonwasteful";

    public override string Description =>
        "No student can be moved alone to a school she prefers with the matching staying feasible.";

    public override Reads Reads => Reads.None;

    public override Properties Flag => Properties.StronglyNonwasteful;

    public override Properties AlsoChecks => Properties.Nonwasteful;

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation) =>
        Waste.Check(placement, strong: true, found);

    public override bool IsRefutedBy(Violation witness) =>
        witness.Kind is ViolationKind.Claim or ViolationKind.RegionalClaim;

    public override string Describe(Violation witness) =>
        $"{witness.Student} prefers {witness.School} and can move there "
        + (
            witness.Market.Quotas.Ceilings.Length == 0 ? "without leaving her full region" : "by giving up her own seat"
        );
}
