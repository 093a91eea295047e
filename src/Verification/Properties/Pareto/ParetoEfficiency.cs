using Constrained.Markets;

namespace Constrained.Verification;

internal sealed class ParetoEfficiency : MatchingProperty
{
    /// <summary>The kinds under which the feasible matchings are the flows of <see cref="ExchangeGraph"/>.</summary>
    private const ConstraintKinds Flows =
        ConstraintKinds.RegionalCaps
        | ConstraintKinds.NestedRegions
        | ConstraintKinds.Minimums
        | ConstraintKinds.FixedStudents;

    /// <summary>The kinds that <see cref="ImprovementSearch"/> knows how to mend.</summary>
    private const ConstraintKinds Searched =
        Flows
        | ConstraintKinds.OverlappingRegions
        | ConstraintKinds.ClosableSchools
        | ConstraintKinds.TypeQuotas
        | ConstraintKinds.Ceilings
        | ConstraintKinds.Ratio;

    public override string Name => "pareto-efficient";

    public override string InWords => "Pareto efficient";

    public override string Description => "No feasible matching is better for one student and worse for none.";

    public override Reads Reads => Reads.None;

    public override Properties Flag => Properties.ParetoEfficient;

    public override bool NeedsFeasible => true;

    public override bool CountsStudents => false;

    public override bool Searches(Market market) => (market.Quotas.Kinds & ~Flows) != 0;

    /// <summary>Adds the moves of one improvement of a feasible matching, if it has any.</summary>
    public override void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var market = placement.Market;
        if ((market.Quotas.Kinds & ~Searched) != 0)
            throw new InputException("Pareto efficiency cannot be checked under this market's constraints.");

        // Quotas that are no flow are left out of the graph, which then only narrows the moves worth trying.
        var graph = new ExchangeGraph(placement, market.Quotas.Tree ?? RegionTree.Of(market.SchoolCount, [])!);
        var moves = graph.MovesOnCycles();
        var gain = moves.FindIndex(move => move.Gains);
        if (gain < 0)
            return;
        var improvement = Searches(market)
            ? new ImprovementSearch(placement, moves, cancellation).Find()
            : graph.CycleThrough(moves[gain]);
        foreach (var (student, school) in improvement)
            found.Add(placement.Witness(ViolationKind.ParetoImprovement, student, school));
    }

    public override bool IsRefutedBy(Violation witness) => witness.Kind == ViolationKind.ParetoImprovement;

    public override string Describe(Violation witness) =>
        $"{witness.Student} can move to {witness.School} in an exchange that leaves nobody worse off";
}
