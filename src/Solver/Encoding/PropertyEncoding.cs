using Constrained.Markets;
using Constrained.Solver.Grounding;
using Constrained.Verification;

namespace Constrained.Solver;

/// <summary>Sends each required property to its encoding. Both the model and the conflict search come through here.</summary>
internal static class PropertyEncoding
{
    // Everyone-assigned is the guard of each student's own clause.
    private const Properties Encoded =
        Properties.Fair
        | Properties.Nonwasteful
        | Properties.StronglyNonwasteful
        | Properties.EveryoneAssigned
        | Properties.MasterListFair;

    /// <summary>The grounding takes every property of a matching that is left.</summary>
    public static bool Handles(Goal goal) => Grounded(goal).All(property => property is MatchingProperty);

    /// <summary>Adds those that have an encoding of their own. A null guard leaves claims to the matching's guard.</summary>
    public static void Add(MatchingEncoding matching, Properties required, int? claimGuard = null)
    {
        if (required.Has(Properties.Fair))
            CutoffEncoding.Add(matching);
        else if (required.Has(Properties.MasterListFair))
            CutoffEncoding.AddMasterList(matching);
        if (required.Has(Properties.StronglyNonwasteful))
            WasteEncoding.Add(matching, strong: true, claimGuard);
        else if (required.Has(Properties.Nonwasteful))
            WasteEncoding.Add(matching, strong: false, claimGuard);
    }

    /// <summary>What <see cref="Add"/> asks of each acceptable pair.</summary>
    public static IEnumerable<RequirementKind> RequirementsOfPairs(Properties required)
    {
        if (required.Has(Properties.Fair))
            yield return RequirementKind.NoEnvy;
        else if (required.Has(Properties.MasterListFair))
            yield return RequirementKind.NoMasterListEnvy;
        if (required.Has(Properties.StronglyNonwasteful) || required.Has(Properties.Nonwasteful))
            yield return RequirementKind.NoClaim;
    }

    /// <summary>The required properties that have no encoding of their own.</summary>
    public static IEnumerable<Property> Grounded(Goal goal) => goal.Demands.Without(Encoded).All;

    /// <summary>Adds the others. Null if the goal has none, and no defined measure.</summary>
    public static IGrounding? Ground(MatchingEncoding matching, Goal goal, CancellationToken stop)
    {
        var properties = Grounded(goal).ToList();
        if (properties.Count == 0 && goal.Measures.All(measure => measure.BuiltIn is not null))
            return null;
        var grounding = new GoalGrounding(matching, stop);
        properties.ForEach(grounding.Require);
        return grounding;
    }
}
