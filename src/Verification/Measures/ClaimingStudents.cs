using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class ClaimingStudents : MatchingMeasure
{
    public override string Name => "claiming-students";

    public override string InWords => "claiming students";

    public override string Description => "The students who can be moved alone to a school they prefer.";

    public override Reads Reads => Reads.None;

    public override Measure? BuiltIn => Measure.ClaimingStudents;

    public override string Heading => "Claiming";

    public override Properties? ZeroMeans => Properties.StronglyNonwasteful;

    public override long Evaluate(Audit audit, CancellationToken cancellation) =>
        audit.StudentsAgainst(Properties.StronglyNonwasteful);
}
