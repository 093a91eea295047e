using Constrained.Markets;

namespace Constrained.Mechanisms;

/// <summary>After Aziz, Baychkov and Biró (2022): schools lower their cutoffs one student at a time while the matching stays feasible.</summary>
internal sealed class CutoffMechanism()
    : Mechanism(
        new(
            "cutoff",
            "cutoff mechanism",
            Handles:
            [
                ConstraintKinds.AnyRegionalCaps
                    | ConstraintKinds.Ceilings
                    | ConstraintKinds.TypeCaps
                    | ConstraintKinds.TypedGroups,
            ],
            Guarantees: Properties.Fair,
            CanFail: Properties.Strategyproof,
            Reads.Priorities | Reads.SchoolOrder | Reads.Types
        )
        {
            AlsoGuarantees = ["cutoff-nonwasteful"],
        }
    )
{
    private protected override int[] AssignFree(Market market, Trace? trace, CancellationToken cancellation) =>
        new CutoffRun(market, trace, cancellation).Finish();

    // A move can wake the schools on her list and those that share a cap with her old one.
    private protected override long StepsPerPair(Market market)
    {
        var quotas = market.Quotas;
        var listLength = market.PairPriority.Length / Math.Max(market.StudentCount, 1);
        var sharingCap =
            quotas.Ceilings.Length > 0
                ? market.SchoolCount
                : quotas.Regions.Select(region => region.Schools.Length).DefaultIfEmpty().Max();
        return base.StepsPerPair(market) + listLength + sharingCap;
    }
}
