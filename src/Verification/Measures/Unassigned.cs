using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class Unassigned : MatchingMeasure
{
    public override string Name => "unassigned";

    public override string InWords => "unassigned students";

    public override string Description => "The students without a school.";

    public override Reads Reads => Reads.None;

    public override Measure? BuiltIn => Measure.Unassigned;

    public override string Heading => "Unassigned";

    public override Properties? ZeroMeans => Properties.EveryoneAssigned;

    public override long Evaluate(Audit audit, CancellationToken cancellation)
    {
        var count = 0;
        for (var student = 0; student < audit.Matching.Market.StudentCount; student++)
        {
            if (audit.Placement.IsLeftOut(student))
                count++;
        }
        return count;
    }
}
