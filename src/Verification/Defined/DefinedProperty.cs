using Constrained.Definitions;
using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A property of a matching that a definition states.</summary>
internal sealed class DefinedProperty(Definition definition) : MatchingProperty
{
    /// <summary>A definition over pairs of students can fail for most of them, so only so many instances are kept.</summary>
    public const int MostWitnesses = 1_000;

    public override Definition Definition => definition;

    public override string Name => definition.Name;

    public override string Description => definition.Description;

    public override Reads Reads => DefinedCriteria.ReadsOf(definition);

    public override bool CountsStudents => false;

    public override bool Searches(Market market) => true;

    public override bool Holds(Placement placement, List<Violation> scratch, CancellationToken cancellation)
    {
        var world = new CheckedWorld(placement.Market) { Cancellation = cancellation };
        return definition.Holds(world, world.AssignmentOf(placement));
    }

    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var world = new CheckedWorld(placement.Market) { Cancellation = cancellation };
        foreach (var witness in definition.Witnesses(world, world.AssignmentOf(placement), MostWitnesses))
            found.Add(new Violation(new FailedInstance(this, witness, placement.Market)));
    }

    public override bool IsRefutedBy(Violation witness) => witness.Instance?.Property == this;

    public override string Describe(Violation witness) => witness.Instance!.ToString();
}
