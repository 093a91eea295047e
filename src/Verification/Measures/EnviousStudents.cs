using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class EnviousStudents : MatchingMeasure
{
    public override string Name => "envious-students";

    public override string InWords => "envious students";

    public override string Description => "The students with justified envy.";

    public override Reads Reads => Reads.Priorities;

    public override Measure? BuiltIn => Measure.EnviousStudents;

    public override string Heading => "Envious";

    public override Properties? ZeroMeans => Properties.Fair;

    public override long Evaluate(Audit audit, CancellationToken cancellation) =>
        audit.StudentsAgainst(Properties.Fair);
}
