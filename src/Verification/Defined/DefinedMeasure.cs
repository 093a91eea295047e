using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A measure that a definition states. It may be negative.</summary>
internal sealed class DefinedMeasure(Definition definition) : MatchingMeasure
{
    public override Definition Definition => definition;

    public override string Name => definition.Name;

    public override string Description => definition.Description;

    public override Reads Reads => DefinedCriteria.ReadsOf(definition);

    public override long Floor(Market market) => long.MinValue;

    public override long Evaluate(Audit audit, CancellationToken cancellation)
    {
        var world = new CheckedWorld(audit.Matching.Market) { Cancellation = cancellation };
        return definition.ValueOf(world, world.AssignmentOf(audit.Placement));
    }
}
