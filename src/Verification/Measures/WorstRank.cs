using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class WorstRank : MatchingMeasure
{
    public override string Name => "worst-rank";

    public override string InWords => "worst rank";

    public override string Description =>
        "The largest rank; an unassigned student counts as the number of schools plus one.";

    public override Reads Reads => Reads.None;

    public override Measure? BuiltIn => Measure.WorstRank;

    public override string Heading => "Worst rank";

    public override long Floor(Market market) => Math.Min(market.StudentCount - market.Roster.FixedCount, 1);

    public override long Evaluate(Audit audit, CancellationToken cancellation)
    {
        var worst = 0;
        for (var student = 0; student < audit.Matching.Market.StudentCount; student++)
            worst = Math.Max(worst, audit.Placement.CountedRank(student));
        return worst;
    }
}
