using Constrained.Markets;

namespace Constrained.Verification;

/// <summary>Runs the checker of each property asked for.</summary>
internal static class Checkers
{
    /// <summary>Adds the witnesses against feasibility and against <paramref name="properties"/>.</summary>
    /// <remarks>Pareto efficiency is checked last, and only of a feasible matching. It alone can take long enough to be cancelled.</remarks>
    public static void Check(
        Placement placement,
        Properties properties,
        List<Violation> found,
        CancellationToken cancellation = default
    )
    {
        var before = found.Count;
        Feasibility.Check(placement, found);
        var feasible = found.Count == before;
        if (properties.Has(Properties.Fair))
            Fairness.Check(placement, found);
        if ((properties & (Properties.Nonwasteful | Properties.StronglyNonwasteful)) != 0)
            Waste.Check(placement, strong: properties.Has(Properties.StronglyNonwasteful), found);
        if (properties.Has(Properties.MasterListFair))
            Fairness.CheckMasterList(placement, found);
        for (
            var student = 0;
            properties.Has(Properties.EveryoneAssigned) && student < placement.SchoolOf.Length;
            student++
        )
        {
            if (placement.SchoolOf[student] == Matching.None)
                found.Add(placement.Witness(ViolationKind.Unassigned, student));
        }
        if (feasible && properties.Has(Properties.ParetoEfficient))
            Pareto.Check(placement, found, cancellation);
    }

    /// <summary>Whether a witness of this kind refutes feasibility or one of the properties.</summary>
    public static bool Refutes(this ViolationKind kind, Properties properties) =>
        kind switch
        {
            ViolationKind.Envy => properties.Has(Properties.Fair),
            ViolationKind.Claim => properties.Has(Properties.Nonwasteful)
                || properties.Has(Properties.StronglyNonwasteful),
            ViolationKind.RegionalClaim => properties.Has(Properties.StronglyNonwasteful),
            ViolationKind.Unassigned => properties.Has(Properties.EveryoneAssigned),
            ViolationKind.MasterListEnvy => properties.Has(Properties.MasterListFair),
            ViolationKind.ParetoImprovement => properties.Has(Properties.ParetoEfficient),
            _ => true,
        };
}
