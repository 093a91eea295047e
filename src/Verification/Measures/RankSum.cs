using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class RankSum : MatchingMeasure
{
    public override string Name => "rank-sum";

    public override string InWords => "rank sum";

    public override string Description =>
        "The sum of the students' ranks; an unassigned student counts as the number of schools plus one.";

    public override Reads Reads => Reads.None;

    public override Measure? BuiltIn => Measure.RankSum;

    public override string Heading => "Rank sum";

    public override long Floor(Market market) => market.StudentCount - market.Roster.FixedCount;

    public override long Evaluate(Audit audit, CancellationToken cancellation)
    {
        var sum = 0L;
        for (var student = 0; student < audit.Matching.Market.StudentCount; student++)
            sum += audit.Placement.CountedRank(student);
        return sum;
    }
}
