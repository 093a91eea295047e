using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>A matching is Pareto efficient when no feasible matching is better for one student and worse for none.</summary>
internal static class Pareto
{
    /// <summary>Adds the moves of one improvement of a feasible matching, if it has any.</summary>
    /// <exception cref="OperationCanceledException">Regions overlap, and the search that this takes was stopped.</exception>
    public static void Check(Placement placement, List<Violation> found, CancellationToken cancellation)
    {
        var market = placement.Market;
        // Overlapping regions are left out of the graph, which then only narrows the moves worth trying.
        var graph = new ExchangeGraph(placement, market.Quotas.Tree ?? RegionTree.Of(market.SchoolCount, [])!);
        var moves = graph.MovesOnCycles();
        var gain = moves.FindIndex(move => move.Gains);
        if (gain < 0)
            return;
        var improvement = market.Quotas.Tree is null
            ? new ImprovementSearch(placement, moves, cancellation).Find()
            : graph.CycleThrough(moves[gain]);
        foreach (var (student, school) in improvement)
            found.Add(placement.Witness(ViolationKind.ParetoImprovement, student, school));
    }
}
